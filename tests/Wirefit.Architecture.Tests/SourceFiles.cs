using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using Mono.Cecil;
using TypeDefinition = Mono.Cecil.TypeDefinition;

namespace Wirefit.Architecture.Tests;

/// <summary>Tells from an assembly's symbols in which files a type was written, which no namespace shows.</summary>
internal sealed class SourceFiles(string assemblyPath) : IDisposable
{
    // The compiler lists the files of a type without code, such as an interface or an enum, under this kind.
    private static readonly Guid TypeDefinitionDocuments = new("932E74BC-DBA9-4478-8D46-0F32A7BAB3D3");

    private readonly MetadataReaderProvider _provider =
        MetadataReaderProvider.FromPortablePdbStream(File.OpenRead(Path.ChangeExtension(assemblyPath, "pdb")));

    private MetadataReader Symbols => _provider.GetMetadataReader();

    public IEnumerable<string> Of(TypeDefinition type) => type.Methods.SelectMany(DocumentsOf)
        .Concat(ListedDocuments(type))
        .Select(document => Symbols.GetString(Symbols.GetDocument(document).Name).Replace('\\', '/'))
        .Concat(type.NestedTypes.SelectMany(Of))
        .Distinct();

    public void Dispose() => _provider.Dispose();

    private IEnumerable<DocumentHandle> DocumentsOf(IMetadataTokenProvider method)
    {
        var handle = MetadataTokens.MethodDefinitionHandle((int)method.MetadataToken.RID);
        return Symbols.GetMethodDebugInformation(handle).GetSequencePoints().Select(point => point.Document);
    }

    private IEnumerable<DocumentHandle> ListedDocuments(TypeDefinition type)
    {
        var handle = MetadataTokens.TypeDefinitionHandle((int)type.MetadataToken.RID);
        var entries = Symbols.GetCustomDebugInformation(handle).Select(Symbols.GetCustomDebugInformation);
        foreach (var entry in entries.Where(entry => Symbols.GetGuid(entry.Kind) == TypeDefinitionDocuments))
        {
            var rows = Symbols.GetBlobReader(entry.Value);
            while (rows.RemainingBytes > 0)
            {
                yield return MetadataTokens.DocumentHandle(rows.ReadCompressedInteger());
            }
        }
    }
}
