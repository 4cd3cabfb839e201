using Mono.Cecil;

namespace Architecture.Tests.Reading;

/// <summary>Lists the types that compiled code names. Lambdas and state machines are nested types, and count for the type around them.</summary>
internal static class Uses
{
    /// <summary>Each is a top-level type of the same assembly.</summary>
    public static IEnumerable<TypeDefinition> Of(TypeDefinition type) =>
        In(type).SelectMany(Parts).OfType<TypeDefinition>().Where(used => used.Module == type.Module).Select(Outermost).Distinct();

    private static TypeDefinition Outermost(TypeDefinition type) => type.DeclaringType is { } outer ? Outermost(outer) : type;

    private static IEnumerable<TypeReference> In(TypeDefinition type) =>
    [
        type.BaseType, .. type.Interfaces.Select(face => face.InterfaceType), .. Constraints(type), .. Attributes(type),
        .. type.Fields.SelectMany(field => Attributes(field).Append(field.FieldType)),
        .. type.Properties.SelectMany(Attributes), .. type.Events.SelectMany(Attributes),
        .. type.Methods.SelectMany(In), .. type.NestedTypes.SelectMany(In),
    ];

    private static IEnumerable<TypeReference> In(MethodDefinition method) =>
    [
        .. Signature(method), .. Constraints(method), .. Attributes(method), .. method.Parameters.SelectMany(Attributes),
        .. method.Body?.Variables.Select(variable => variable.VariableType) ?? [],
        .. method.Body?.ExceptionHandlers.Select(handler => handler.CatchType) ?? [],
        .. method.Body?.Instructions.SelectMany(instruction => Named(instruction.Operand)) ?? [],
    ];

    private static IEnumerable<TypeReference> Named(object operand) => operand switch
    {
        TypeReference type => [type],
        FieldReference field => [field.DeclaringType, field.FieldType],
        MethodReference method => [method.DeclaringType, .. Signature(method), .. (method as GenericInstanceMethod)?.GenericArguments ?? []],
        _ => [],
    };

    private static IEnumerable<TypeReference> Signature(MethodReference method) => method.Parameters.Select(parameter => parameter.ParameterType).Append(method.ReturnType);

    private static IEnumerable<TypeReference> Constraints(IGenericParameterProvider owner) =>
        owner.GenericParameters.SelectMany(parameter => parameter.Constraints).Select(constraint => constraint.ConstraintType);

    // Reading an enum argument would need the assembly that declares it, so only arguments that are all types or strings are read.
    private static IEnumerable<TypeReference> Attributes(ICustomAttributeProvider owner) => owner.CustomAttributes.SelectMany(attribute =>
        attribute.Constructor.Parameters.Any(parameter => parameter.ParameterType.Name == "Type") && !attribute.Constructor.Parameters.Any(parameter => parameter.ParameterType.IsValueType)
            ? attribute.ConstructorArguments.Select(argument => argument.Value).OfType<TypeReference>().Append(attribute.AttributeType)
            : [attribute.AttributeType]);

    private static IEnumerable<TypeReference> Parts(TypeReference type) => type switch
    {
        GenericInstanceType generic => generic.GenericArguments.SelectMany(Parts).Append(generic.ElementType),
        FunctionPointerType pointer => pointer.Parameters.Select(parameter => parameter.ParameterType).Append(pointer.ReturnType).SelectMany(Parts),
        TypeSpecification wrapped => Parts(wrapped.ElementType),
        _ => [type],
    };
}
