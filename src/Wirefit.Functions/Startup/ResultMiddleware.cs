using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Azure.Functions.Worker.Middleware;
using Microsoft.Extensions.DependencyInjection;

namespace Wirefit.Functions;

/// <summary>
/// Finds the app's code that reads a function's result. Outside Wirefit it gets a written response, so whatever it
/// did to the model, such as blanking a member, would stop without a word.
/// </summary>
internal static class ResultMiddleware
{
    private const string Warning = "It reads a function's result. If it is middleware that comes before UseWirefit, "
        + "it cannot see or change an adopted function's model. Add it after UseWirefit.";

    public static IEnumerable<(string Owner, string Warning)> Find(IServiceCollection services)
    {
        // UseMiddleware<T> registers each class as it goes, and an inline one leaves no trace of its place.
        var classes = services.Select(service => service.ServiceType)
            .Where(type => type.IsAssignableTo(typeof(IFunctionsWorkerMiddleware)))
            .ToList();
        var inside = classes.SkipWhile(type => type.Assembly != typeof(ResultMiddleware).Assembly).ToList();
        return classes.Except(inside).Select(type => type.Assembly)
            .Append(Assembly.GetEntryAssembly())
            .OfType<Assembly>()
            .Where(assembly => assembly.Location.Length > 0 && !assembly.FullName!.StartsWith("Microsoft.", StringComparison.Ordinal))
            .Distinct()
            .SelectMany(Readers)
            .Except(inside.Select(type => type.Name))
            .Select(owner => (owner, Warning));
    }

    private static List<string> Readers(Assembly assembly)
    {
        using var file = new PEReader(File.OpenRead(assembly.Location));
        var metadata = file.GetMetadataReader();
        var getters = metadata.MemberReferences.Where(handle => IsResultGetter(metadata, handle)).ToList();
        return
        [
            .. from getter in getters
               let call = BitConverter.GetBytes(MetadataTokens.GetToken(getter))
               from method in metadata.MethodDefinitions.Select(metadata.GetMethodDefinition)
               where method.RelativeVirtualAddress != 0
                   && file.GetMethodBody(method.RelativeVirtualAddress).GetILContent().AsSpan().IndexOf(call) >= 0
               select ClassOf(metadata, method.GetDeclaringType()),
        ];
    }

    private static bool IsResultGetter(MetadataReader metadata, MemberReferenceHandle handle)
    {
        var member = metadata.GetMemberReference(handle);
        if (member.Parent.Kind != HandleKind.TypeSpecification || !metadata.StringComparer.Equals(member.Name, "get_Value"))
        {
            return false;
        }

        // The getter is that of the generic base class, whose signature names it after two marks.
        var signature = metadata.GetBlobReader(metadata.GetTypeSpecification((TypeSpecificationHandle)member.Parent).Signature);
        return signature.ReadSignatureTypeCode() == SignatureTypeCode.GenericTypeInstance
            && signature.ReadSignatureTypeCode() == SignatureTypeCode.TypeHandle
            && signature.ReadTypeHandle() is { Kind: HandleKind.TypeReference } type
            && metadata.GetString(metadata.GetTypeReference((TypeReferenceHandle)type).Name) == typeof(InvocationResult<>).Name;
    }

    // The compiler moves lambdas and async methods into classes of its own.
    private static string ClassOf(MetadataReader metadata, TypeDefinitionHandle handle)
    {
        var type = metadata.GetTypeDefinition(handle);
        var name = metadata.GetString(type.Name);
        return type.IsNested && name.StartsWith('<') ? ClassOf(metadata, type.GetDeclaringType()) : name;
    }
}
