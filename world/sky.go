package world

import (
	"math"
	"slices"
	"sync"

	"github.com/vkrender/vkrender/linear"
)

// The sky is that of Preetham, Shirley and Smits, "A Practical Analytic Model for Daylight" (1999), whose appendix has
// the numbers. Until it is exposed, radiance is in kcd/m² and irradiance in klx.
const (
	turbidity      = 2.5
	sunIlluminance = 128    // above the atmosphere
	sunRadius      = 0.2665 // degrees
	// facingSun is what a white matte surface shows in its brightest channel.
	facingSun = 1.2
)

var groundAlbedo = linear.DVec3{0.22, 0.20, 0.17}

// lastSky keeps its address while a scene is read again and again, so that it is filtered once.
var lastSky struct {
	sync.Mutex
	sun      linear.DVec3
	panorama *Panorama
}

// SkyPanorama returns a clear sky, with the sun's disc and level ground, by the model of Preetham, Shirley and Smits.
// It is exposed so that a white matte surface that faces the sun shows 1.2 in its brightest channel.
//
// sun is the way to the sun, of any length. If it is zero or not finite, the sun is 40° up and 40° to the left as seen
// from +z. The model has no night, so a sun below the horizon is raised to it.
// Calls may share a panorama, which must not be changed.
func SkyPanorama(sun linear.DVec3) *Panorama {
	sun[1] = max(sun[1], 0)
	given := sun
	if longest := max(math.Abs(sun[0]), sun[1], math.Abs(sun[2])); sun.Finite() && longest > 0 {
		sun = linear.DVec3{sun[0] / longest, sun[1] / longest, sun[2] / longest}.Unit()
	} else {
		sun, given = bearing(-40, 40), linear.DVec3{}
	}
	lastSky.Lock()
	defer lastSky.Unlock()
	if lastSky.sun != sun {
		lastSky.sun, lastSky.panorama = sun, paintSky(sun)
		lastSky.panorama.Preset, lastSky.panorama.Sun = "sky", given
	}
	return lastSky.panorama
}

func paintSky(sun linear.DVec3) *Panorama {
	dome, sunlight := newSkyDome(sun), sunIrradiance(sun)
	p := paintPanorama(dome.radiance)
	p.addGround(Color(p.Matte(linear.DVec3{0, 1, 0}).Add(sunlight.Scale(sun[1] / math.Pi)).Mul(groundAlbedo).Single()))
	p.addDisc(sun, linear.Radians(sunRadius), sunlight)
	shown := p.Matte(sun)
	exposure := float32(facingSun / slices.Max(shown[:]))
	for i := range p.Pix {
		pixel := &p.Pix[i]
		pixel[0], pixel[1], pixel[2] = exposure*pixel[0], exposure*pixel[1], exposure*pixel[2]
	}
	return p
}

// addGround fills the lower half. Far ground fades into the sky at the horizon, as it does through haze.
func (p *Panorama) addGround(ground Color) {
	horizon := p.Pix[(p.Height/2-1)*p.Width:][:p.Width]
	for y := p.Height / 2; y < p.Height; y++ {
		depression := 180 * ((float64(y)+0.5)/float64(p.Height) - 0.5)
		haze := float32(1 / (1 + depression*depression))
		for x, sky := range horizon {
			for c := range sky {
				p.Pix[y*p.Width+x][c] = ground[c] + haze*(sky[c]-ground[c])
			}
		}
	}
}

// addDisc shares a disc's irradiance among the pixels that it covers, so that none is lost between their centres.
func (p *Panorama) addDisc(center linear.DVec3, radius float64, irradiance linear.DVec3) {
	const samples, goldenAngle = 8192, 2.399963229728653 // Vogel's spiral covers a disc evenly
	across, up := tangents(center)
	for i := range samples {
		distance := radius * math.Sqrt((float64(i)+0.5)/samples)
		sin, cos := math.Sincos(goldenAngle * float64(i))
		x, y := p.pixelAt(center.Add(across.Scale(distance * cos)).Add(up.Scale(distance * sin)).Unit())
		for c, share := range irradiance.Scale(1 / (samples * p.solidAngle(y))) {
			p.Pix[y*p.Width+x][c] += float32(share)
		}
	}
}

// sunIrradiance is what molecules and aerosols let through, at one wavelength for each of red, green and blue.
func sunIrradiance(sun linear.DVec3) (irradiance linear.DVec3) {
	airMass := 1 / (sun[1] + 0.15*math.Pow(93.885-math.Acos(sun[1])*180/math.Pi, -1.253))
	for c, micrometres := range [3]float64{0.61, 0.55, 0.465} {
		depth := 0.008735*math.Pow(micrometres, -4.08) + (0.04608*turbidity-0.04586)*math.Pow(micrometres, -1.3)
		irradiance[c] = sunIlluminance * math.Exp(-depth*airMass)
	}
	return irradiance
}

// perez is the distribution of Perez, Seals and Michalsky (1993): one factor by height, and one by the angle to the sun.
type perez struct{ a, b, c, d, e float64 }

func (p *perez) gradation(height float64) float64 { return 1 + p.a*math.Exp(p.b/height) }

func (p *perez) indicatrix(angle, cosine float64) float64 {
	return 1 + p.c*math.Exp(p.d*angle) + p.e*cosine*cosine
}

// skyDistributions are those of the chromaticities x and y, and of the luminance.
var skyDistributions = [3]perez{
	{-0.0193*turbidity - 0.2592, -0.0665*turbidity + 0.0008, -0.0004*turbidity + 0.2125, -0.0641*turbidity - 0.8989, -0.0033*turbidity + 0.0452},
	{-0.0167*turbidity - 0.2608, -0.0950*turbidity + 0.0092, -0.0079*turbidity + 0.2102, -0.0441*turbidity - 1.6537, -0.0109*turbidity + 0.0529},
	{0.1787*turbidity - 1.4630, -0.3554*turbidity + 0.4275, -0.0227*turbidity + 5.3251, 0.1206*turbidity - 2.5771, -0.0670*turbidity + 0.3703},
}

type skyDome struct {
	sun linear.DVec3
	// scale makes each distribution give the zenith its value.
	scale [3]float64
	// gradation is that at height, which a whole row shares.
	height    float64
	gradation [3]float64
	// indicatrix is by the sine of half the angle to the sun, which spares each pixel four slow functions.
	indicatrix [indicatrixSteps + 2][3]float64
}

const indicatrixSteps = 1024

func newSkyDome(sun linear.DVec3) *skyDome {
	const t = turbidity
	angle := math.Acos(sun[1])
	cubic := func(a, b, c, d float64) float64 { return ((a*angle+b)*angle+c)*angle + d }
	zenith := [3]float64{
		t*t*cubic(0.00166, -0.00375, 0.00209, 0) + t*cubic(-0.02903, 0.06377, -0.03202, 0.00394) + cubic(0.11693, -0.21196, 0.06052, 0.25886),
		t*t*cubic(0.00275, -0.00610, 0.00317, 0) + t*cubic(-0.04214, 0.08970, -0.04153, 0.00516) + cubic(0.15346, -0.26756, 0.06670, 0.26688),
		(4.0453*t-4.9710)*math.Tan((4.0/9-t/120)*(math.Pi-2*angle)) - 0.2155*t + 2.4192,
	}
	dome := &skyDome{sun: sun}
	for i, p := range skyDistributions {
		dome.scale[i] = zenith[i] / (p.gradation(1) * p.indicatrix(angle, sun[1]))
		for step := range dome.indicatrix {
			away := 2 * math.Asin(min(float64(step)/indicatrixSteps, 1))
			dome.indicatrix[step][i] = p.indicatrix(away, math.Cos(away))
		}
	}
	return dome
}

// radiance is in linear sRGB, and is black below the horizon.
func (s *skyDome) radiance(direction *linear.DVec3) (r, g, b float64) {
	if direction[1] <= 0 {
		return 0, 0, 0
	}
	if s.height != direction[1] {
		s.height = direction[1]
		lifted := math.Hypot(s.height, 0.14*(1-s.height)) // the fit turns pink in the last degrees above the horizon
		for i := range s.gradation {
			s.gradation[i] = s.scale[i] * skyDistributions[i].gradation(lifted)
		}
	}
	place := indicatrixSteps * math.Sqrt(math.Abs(1-dotAt(direction, &s.sun))/2)
	before, after, share := &s.indicatrix[int(place)], &s.indicatrix[int(place)+1], place-float64(int(place))
	value := func(i int) float64 { return s.gradation[i] * (before[i] + share*(after[i]-before[i])) }
	x, y, luminance := value(0), value(1), value(2)
	z, scale := 1-x-y, luminance/y
	// The matrix is that of IEC 61966-2-1.
	return scale * max(3.2406*x-1.5372*y-0.4986*z, 0),
		scale * max(-0.9689*x+1.8758*y+0.0415*z, 0),
		scale * max(0.0557*x-0.2040*y+1.0570*z, 0)
}
