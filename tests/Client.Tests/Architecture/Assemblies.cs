using Mono.Cecil;

namespace Ulam.Client.Tests.Architecture;

/// <summary>The product's built assemblies, read as data.</summary>
internal static class Assemblies
{
    public static ModuleDefinition Read(string name) => ModuleDefinition.ReadModule(Path.Combine(AppContext.BaseDirectory, $"{name}.dll"));

    /// <summary>Without those that Orleans and the compiler generate outside our namespaces.</summary>
    public static IEnumerable<TypeDefinition> OurTypes(this ModuleDefinition module) => module.GetTypes().Where(IsOurs);

    public static bool IsOurs(TypeReference type) => NamespaceOf(type).StartsWith("Ulam", StringComparison.Ordinal);

    public static string NamespaceOf(TypeReference type) => type.DeclaringType is { } outer ? NamespaceOf(outer) : type.Namespace;

    /// <summary>The members, types and texts that a type's code names.</summary>
    public static IEnumerable<object> Operands(this TypeDefinition type) =>
        type.Methods.Where(method => method.HasBody).SelectMany(method => method.Body.Instructions).Select(step => step.Operand);

    /// <summary>In its signatures and in its code.</summary>
    public static IEnumerable<TypeReference> TypesUsed(this TypeDefinition type)
    {
        object?[] named =
        [
            type.BaseType,
            .. type.Interfaces.Select(each => each.InterfaceType),
            .. type.Fields,
            .. type.Methods,
            .. type.Operands(),
        ];
        return named.SelectMany(TypesIn);
    }

    private static IEnumerable<TypeReference> TypesIn(object? named) => named switch
    {
        GenericInstanceType generic => generic.GenericArguments.Append(generic.ElementType).SelectMany(TypesIn),
        TypeSpecification composed => TypesIn(composed.ElementType),
        GenericParameter => [],
        TypeReference type => [type],
        FieldReference field => TypesIn(field.DeclaringType).Concat(TypesIn(field.FieldType)),
        GenericInstanceMethod generic => generic.GenericArguments.SelectMany(TypesIn).Concat(TypesIn(generic.ElementMethod)),
        MethodReference method => method.Parameters.Select(parameter => parameter.ParameterType)
            .Concat([method.DeclaringType, method.ReturnType]).SelectMany(TypesIn),
        _ => [],
    };
}
