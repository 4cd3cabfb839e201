using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using CecilType = Mono.Cecil.TypeDefinition;

namespace Architecture.Tests.Reading;

/// <summary>Finds a type's top-level source folder in the assembly's symbols, since public types share one namespace whatever their folder.</summary>
/// <param name="assembly">The path of the assembly, whose symbols lie beside it.</param>
/// <param name="roots">The ends of the paths of the projects' directories. A file that is linked from another project keeps its folder there.</param>
internal sealed class SourceMap(string assembly, string[] roots) : IDisposable
{
    // Where the compiler lists the files of a type that has no code, such as an interface or an enum.
    private static readonly Guid TypeDocuments = new("932E74BC-DBA9-4478-8D46-0F32A7BAB3D3");

    private readonly MetadataReaderProvider _symbols = MetadataReaderProvider.FromPortablePdbStream(File.OpenRead(Path.ChangeExtension(assembly, "pdb")));

    /// <summary>None for generated code, and several for a partial type that is spread over folders.</summary>
    public string[] FoldersOf(CecilType type) =>
        [.. DocumentsOf(type).Where(document => !document.IsNil).Select(FolderOf).OfType<string>().Distinct()];

    public void Dispose() => _symbols.Dispose();

    private List<DocumentHandle> DocumentsOf(CecilType type)
    {
        var reader = _symbols.GetMetadataReader();
        List<DocumentHandle> documents =
        [
            .. type.Methods.Select(method => reader.GetMethodDebugInformation(MetadataTokens.MethodDefinitionHandle((int)method.MetadataToken.RID)))
                .SelectMany(method => method.GetSequencePoints()).Select(point => point.Document).Distinct(),
            .. type.NestedTypes.SelectMany(DocumentsOf),
        ];
        foreach (var entry in reader.GetCustomDebugInformation(MetadataTokens.TypeDefinitionHandle((int)type.MetadataToken.RID)).Select(reader.GetCustomDebugInformation))
        {
            for (var blob = reader.GetBlobReader(entry.Value); reader.GetGuid(entry.Kind) == TypeDocuments && blob.RemainingBytes > 0;)
            {
                documents.Add(MetadataTokens.DocumentHandle(blob.ReadCompressedInteger()));
            }
        }

        return documents;
    }

    private string FolderOf(DocumentHandle document)
    {
        var reader = _symbols.GetMetadataReader();
        var path = new Uri(new Uri("file:///"), reader.GetString(reader.GetDocument(document).Name).Replace('\\', '/')).AbsolutePath;
        var root = Array.Find(roots, path.Contains);
        return root is null ? null : path[(path.LastIndexOf(root, StringComparison.Ordinal) + root.Length)..].Split('/') switch
        {
            [_] => ".",
            ["obj", ..] => null,
            var parts => parts[0],
        };
    }
}
