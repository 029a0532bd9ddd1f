using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Runtime.CompilerServices;

namespace Wirefit.Release.Tests;

/// <summary>Two changes break a caller's <c>new</c> and pass both the listings and the build's comparison.</summary>
public class ConstructionTests
{
    [Theory]
    [MemberData(nameof(ReleasedLibrary.All), MemberType = typeof(ReleasedLibrary))]
    public void No_released_type_becomes_abstract_or_gains_a_required_member(string library)
    {
        var name = Path.GetFileName(library);
        var released = ReadDemands(Path.Combine(ReleasedLibrary.Folder, $"{library}.dll"));
        var current = ReadDemands(Path.Combine(Repository.Output($"src/{name}"), $"{name}.dll"));

        Assert.NotEmpty(released);
        Assert.All(released, type => Assert.Empty(current[type.Key].Except(type.Value)));
    }

    /// <summary>What each public type demands of code that creates it.</summary>
    private static Dictionary<string, string[]> ReadDemands(string assembly)
    {
        using var file = new PEReader(File.OpenRead(assembly));
        var metadata = file.GetMetadataReader();
        return metadata.TypeDefinitions.Select(metadata.GetTypeDefinition)
            .Where(type => IsPublic(metadata, type))
            .ToDictionary(type => FullName(metadata, type), type => Demands(metadata, type).ToArray());
    }

    private static IEnumerable<string> Demands(MetadataReader metadata, TypeDefinition type)
    {
        var properties = type.GetProperties().Select(metadata.GetPropertyDefinition)
            .Select(property => (property.Name, Attributes: property.GetCustomAttributes()));
        var fields = type.GetFields().Select(metadata.GetFieldDefinition)
            .Select(field => (field.Name, Attributes: field.GetCustomAttributes()));
        var required = properties.Concat(fields)
            .Where(member => member.Attributes.Any(attribute => IsRequiredMark(metadata, attribute)))
            .Select(member => $"required {metadata.GetString(member.Name)}");
        return type.Attributes.HasFlag(TypeAttributes.Abstract) ? required.Append("abstract") : required;
    }

    private static bool IsRequiredMark(MetadataReader metadata, CustomAttributeHandle attribute)
    {
        var constructor = metadata.GetCustomAttribute(attribute).Constructor;
        if (constructor.Kind != HandleKind.MemberReference)
        {
            return false;
        }

        var type = metadata.GetMemberReference((MemberReferenceHandle)constructor).Parent;
        return type.Kind == HandleKind.TypeReference
            && metadata.GetString(metadata.GetTypeReference((TypeReferenceHandle)type).Name)
                is nameof(RequiredMemberAttribute);
    }

    private static bool IsPublic(MetadataReader metadata, TypeDefinition type) =>
        (type.Attributes & TypeAttributes.VisibilityMask) switch
        {
            TypeAttributes.Public => true,
            TypeAttributes.NestedPublic => IsPublic(metadata, metadata.GetTypeDefinition(type.GetDeclaringType())),
            _ => false,
        };

    private static string FullName(MetadataReader metadata, TypeDefinition type)
    {
        var outer = type.IsNested
            ? FullName(metadata, metadata.GetTypeDefinition(type.GetDeclaringType()))
            : metadata.GetString(type.Namespace);
        return $"{outer}.{metadata.GetString(type.Name)}";
    }
}
