using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Crisis.Sfc.Tests;

/// <summary>Compiles source as a user's project would, with no access to our internals.</summary>
internal static class Compiler
{
    private const string ImplicitUsings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        """;

    // The SDK would generate the body of a [GeneratedRegex] method. No generator runs here.
    private const string MissingGeneratedBody = "CS8795";

    // What a reference to the package Crisis.Sfc.Model brings.
    private static readonly string[] Libraries =
    [
        "System.",
        "netstandard",
        "Crisis.Sfc.Ledger.",
        "Crisis.Sfc.Model.",
        "MathNet.Numerics.",
        "Stateless.",
    ];

    private static readonly MetadataReference[] References =
    [
        .. from path in ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator)
        where Libraries.Any(library => Path.GetFileName(path).StartsWith(library, StringComparison.Ordinal))
        select MetadataReference.CreateFromFile(path),
    ];

    public static IEnumerable<(string Path, string Text)> SourcesIn(string folder) =>
        from path in Directory.GetFiles(Repository.In(folder), "*.cs", SearchOption.AllDirectories).Order()
        where !path.Split(Path.DirectorySeparatorChar).Contains("obj")
        select (path, File.ReadAllText(path));

    public static IEnumerable<string> Errors(IEnumerable<(string Path, string Text)> sources) =>
        from found in Of("Outsider", sources, []).GetDiagnostics()
        where found.Severity == DiagnosticSeverity.Error && found.Id != MissingGeneratedBody
        select found.ToString();

    /// <summary>Writes an assembly with its symbols inside, and returns its path.</summary>
    public static string Build(string path, IEnumerable<(string Path, string Text)> sources, params string[] libraries)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path));
        using FileStream file = File.Create(path);
        var symbols = new Microsoft.CodeAnalysis.Emit.EmitOptions(
            debugInformationFormat: Microsoft.CodeAnalysis.Emit.DebugInformationFormat.Embedded
        );
        var result = Of(Path.GetFileNameWithoutExtension(path), sources, libraries).Emit(file, options: symbols);
        Assert.True(result.Success, string.Join('\n', result.Diagnostics));
        return path;
    }

    private static CSharpCompilation Of(
        string name,
        IEnumerable<(string Path, string Text)> sources,
        string[] libraries
    ) =>
        CSharpCompilation.Create(
            name,
            sources
                .Append((Path: "Usings.cs", Text: ImplicitUsings))
                .Select(source =>
                    CSharpSyntaxTree.ParseText(source.Text, path: source.Path, encoding: System.Text.Encoding.UTF8)
                ),
            [.. References, .. libraries.Select(library => MetadataReference.CreateFromFile(library))],
            new CSharpCompilationOptions(
                OutputKind.DynamicallyLinkedLibrary,
                deterministic: true,
                nullableContextOptions: NullableContextOptions.Enable
            )
        );
}
