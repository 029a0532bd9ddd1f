using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Http;
using Mono.Cecil;

namespace Wirefit.Architecture.Tests;

/// <summary>A type of one folder that names a type of another.</summary>
internal sealed record FolderUse(string From, string User, string To, string Used)
{
    public override string ToString() => $"{From}/{User} uses {To}/{Used}";
}

/// <summary>The folders of a built project, and how they use each other.</summary>
internal sealed class CompiledProject
{
    public const string Root = "(root)";

    /// <param name="path">The project's folder, such as <c>src/Wirefit.Backend</c>.</param>
    public CompiledProject(string path)
    {
        var output = Repository.Output(path);
        var assemblyPath = Path.Combine(output, $"{AssemblyName(path)}.dll");
        using var resolver = CreateResolver(output);
        using var module = ModuleDefinition.ReadModule(assemblyPath, new() { AssemblyResolver = resolver });
        using var files = new SourceFiles(assemblyPath);

        var placed = module.Types.SelectMany(type => FoldersOf(files.Of(type), path), (type, folder) => (type, folder));
        var homes = placed.ToLookup(item => item.type.FullName);
        Folders = [.. homes.SelectMany(home => home).Select(item => item.folder).Distinct()];
        Uses =
        [
            .. from user in homes.SelectMany(home => home)
               from used in TypeUses.Of(user.type).SelectMany(name => homes[name])
               where used.folder != user.folder
               select new FolderUse(user.folder, user.type.Name, used.folder, used.type.Name),
        ];
    }

    public List<string> Folders { get; }

    public List<FolderUse> Uses { get; }

    /// <summary>The folders of a project's own files among these. Generated code lies in none.</summary>
    public static IEnumerable<string> FoldersOf(IEnumerable<string> files, string project) => files
        .Select(file => Regex.Match(file.Replace('\\', '/'), $"/{Regex.Escape(project)}/(?!obj/|bin/)(?:(.+)/)?[^/]+$"))
        .Where(match => match.Success)
        .Select(match => match.Groups[1].Success ? match.Groups[1].Value : Root)
        .Distinct();

    private static string AssemblyName(string path)
    {
        var name = Path.GetFileName(path);
        var projectFile = File.ReadAllText(Path.Combine(Repository.Root, path, $"{name}.csproj"));
        var given = Regex.Match(projectFile, "<AssemblyName>(.+)</AssemblyName>");
        return given.Success ? given.Groups[1].Value : name;
    }

    // Reading an attribute's arguments needs the enums among them, from a package of the backend or from ASP.NET Core.
    private static DefaultAssemblyResolver CreateResolver(string output)
    {
        var resolver = new DefaultAssemblyResolver();
        resolver.AddSearchDirectory(output);
        resolver.AddSearchDirectory(Repository.Output("src/Wirefit.Backend"));
        resolver.AddSearchDirectory(Path.GetDirectoryName(typeof(HttpContext).Assembly.Location));
        return resolver;
    }
}
