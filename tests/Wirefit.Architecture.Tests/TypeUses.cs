using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Wirefit.Architecture.Tests;

/// <summary>Finds every type that a compiled type names: in its signatures, its attributes and its code.</summary>
internal static class TypeUses
{
    /// <summary>The full names of the outermost types, so that a lambda counts as the class that holds it.</summary>
    public static IEnumerable<string> Of(TypeDefinition type) =>
        InType(type).SelectMany(Parts).Select(Outermost).Distinct();

    private static string Outermost(TypeReference type) => type.FullName.Split('/')[0];

    private static IEnumerable<TypeReference> Parts(TypeReference type) => type switch
    {
        null or GenericParameter => [],
        GenericInstanceType generic => [generic.ElementType, .. generic.GenericArguments.SelectMany(Parts)],
        TypeSpecification arrayOrReference => Parts(arrayOrReference.ElementType),
        _ => [type],
    };

    private static IEnumerable<TypeReference> InType(TypeDefinition type) =>
    [
        type.BaseType,
        .. type.Interfaces.Select(implemented => implemented.InterfaceType),
        .. InConstraints(type),
        .. InAttributes([type, .. type.Fields, .. type.Properties, .. type.Events]),
        .. type.Fields.Select(field => field.FieldType),
        .. type.Methods.SelectMany(InMethod),
        .. type.NestedTypes.SelectMany(InType),
    ];

    private static IEnumerable<TypeReference> InMethod(MethodDefinition method) =>
    [
        .. InSignature(method),
        .. InConstraints(method),
        .. InAttributes([method, method.MethodReturnType, .. method.Parameters]),
        .. method.HasBody ? InBody(method.Body) : [],
    ];

    private static IEnumerable<TypeReference> InSignature(MethodReference method) =>
    [
        method.DeclaringType,
        method.ReturnType,
        .. method.Parameters.Select(parameter => parameter.ParameterType),
        .. (method as GenericInstanceMethod)?.GenericArguments ?? [],
    ];

    private static IEnumerable<TypeReference> InBody(MethodBody body) =>
    [
        .. body.Variables.Select(variable => variable.VariableType),
        .. body.ExceptionHandlers.Select(handler => handler.CatchType),
        .. body.Instructions.SelectMany(instruction => InOperand(instruction.Operand)),
    ];

    private static IEnumerable<TypeReference> InOperand(object operand) => operand switch
    {
        TypeReference type => [type],
        MethodReference method => InSignature(method),
        FieldReference field => [field.DeclaringType, field.FieldType],
        CustomAttributeArgument argument => [argument.Type, .. InOperand(argument.Value)],
        CustomAttributeArgument[] arguments => arguments.SelectMany(argument => InOperand(argument)),
        _ => [],
    };

    private static IEnumerable<TypeReference> InConstraints(IGenericParameterProvider owner) => owner.GenericParameters
        .SelectMany(parameter => parameter.Constraints)
        .Select(constraint => constraint.ConstraintType);

    private static IEnumerable<TypeReference> InAttributes(IEnumerable<ICustomAttributeProvider> owners) =>
        owners.SelectMany(owner => owner.CustomAttributes).SelectMany(InAttribute);

    private static IEnumerable<TypeReference> InAttribute(CustomAttribute attribute)
    {
        var named = attribute.Properties.Concat(attribute.Fields).Select(member => member.Argument);
        return [attribute.AttributeType, .. InOperand(attribute.ConstructorArguments.Concat(named).ToArray())];
    }
}
