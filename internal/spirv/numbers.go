package spirv

// The numbers of the SPIR-V specification, section 3.

// The header holds, among others, a bound on the binary's ids.
const headerBytes, boundWord = 20, 3

// Opcodes.
const (
	opName, opMemberName, opDecorate, opMemberDecorate = 5, 6, 71, 72

	opTypeVoid, opTypeBool, opTypeImage, opTypeSampledImage         = 19, 20, 25, 27
	opTypeRuntimeArray, opTypeStruct, opTypePointer, opTypeFunction = 29, 30, 32, 33
	opTypeAccelerationStructure                                     = 5341

	opConstantTrue, opConstantFalse, opConstant, opConstantComposite = 41, 42, 43, 44
	opSpecConstantTrue, opSpecConstantFalse, opSpecConstant          = 48, 49, 50
	opSpecConstantComposite, opSpecConstantOp                        = 51, 52

	opFunction, opFunctionParameter, opFunctionEnd, opVariable = 54, 55, 56, 59

	opIAdd, opISub, opIMul, opUDiv, opUMod                             = 128, 130, 132, 134, 137
	opLogicalOr, opLogicalAnd, opLogicalNot, opSelect                  = 166, 167, 168, 169
	opIEqual, opINotEqual                                              = 170, 171
	opUGreaterThan, opUGreaterThanEqual, opULessThan, opULessThanEqual = 172, 174, 176, 178
	opShiftRightLogical, opShiftLeftLogical                            = 194, 196
	opBitwiseOr, opBitwiseXor, opBitwiseAnd                            = 197, 198, 199

	opPhi, opLoopMerge, opSelectionMerge, opLabel          = 245, 246, 247, 248
	opBranch, opBranchConditional, opSwitch, opUnreachable = 249, 250, 251, 255
)

// Further opcodes, for linking.
const (
	opUndef, opSourceContinued, opExtension, opExtInstImport, opExtInst            = 1, 2, 10, 11, 12
	opMemoryModel, opEntryPoint, opCapability, opNoLine, opModuleProcessed         = 14, 15, 17, 317, 330
	opTypeInt, opTypeFloat, opTypeVector, opTypeMatrix, opTypeArray                = 21, 22, 23, 24, 28
	opConstantNull, opFunctionCall, opLoad, opStore, opAccessChain                 = 46, 57, 61, 62, 65
	opVectorExtractDynamic, opVectorShuffle, opCompositeExtract, opCompositeInsert = 77, 79, 81, 82
	opTranspose, opConvertFToU, opBitCount, opCopyLogical                          = 84, 109, 205, 400
	opReturn, opReturnValue                                                        = 253, 254
)

// A capability, a function control and two storage classes.
const shaderCapability, dontInline, privateClass, functionClass = 1, 2, 6, 7

// Decorations, storage classes and the dimension of a texel buffer.
const (
	specID, arrayStride, nonWritable, binding, descriptorSet, offset    = 1, 6, 24, 33, 34, 35
	uniformClass, pushConstantClass, storageBufferClass, dimensionTexel = 2, 9, 12, 5
)
