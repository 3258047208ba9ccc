package explain

// Lobes parts some light by the way in which it is scattered. A classic material has only Diffuse and Specular.
type Lobes struct {
	Diffuse             vec `json:"diffuse,omitzero"`
	DiffuseTransmission vec `json:"diffuse_transmission,omitzero"`
	Specular            vec `json:"specular,omitzero"`
	Sheen               vec `json:"sheen,omitzero"`
	Clearcoat           vec `json:"clearcoat,omitzero"`
	Transmission        vec `json:"transmission,omitzero"`
}

// diffuse and specular sum the lobes that take each of a light's two colours.
func (l *Lobes) diffuse() vec  { return l.Diffuse.Add(l.DiffuseTransmission) }
func (l *Lobes) specular() vec { return l.Specular.Add(l.Sheen).Add(l.Clearcoat).Add(l.Transmission) }

func (l *Lobes) total() vec { return l.diffuse().Add(l.specular()) }

func (l *Lobes) add(more *Lobes) {
	*l = Lobes{
		l.Diffuse.Add(more.Diffuse), l.DiffuseTransmission.Add(more.DiffuseTransmission),
		l.Specular.Add(more.Specular), l.Sheen.Add(more.Sheen), l.Clearcoat.Add(more.Clearcoat), l.Transmission.Add(more.Transmission),
	}
}

// under returns the lobes in a light of two colours.
func (l *Lobes) under(diffuse, specular vec) Lobes {
	return Lobes{
		l.Diffuse.Mul(diffuse), l.DiffuseTransmission.Mul(diffuse),
		l.Specular.Mul(specular), l.Sheen.Mul(specular), l.Clearcoat.Mul(specular), l.Transmission.Mul(specular),
	}
}
