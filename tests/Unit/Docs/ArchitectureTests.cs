using System.Reflection;
using System.Runtime.CompilerServices;

namespace Crisis.Sfc.Tests;

public class ArchitectureTests
{
    private static readonly Assembly LedgerAssembly = typeof(Ledger).Assembly;

    [Fact]
    public void The_ledger_depends_on_nothing() =>
        Assert.All(LedgerAssembly.GetReferencedAssemblies(), name =>
            Assert.StartsWith("System.", name.Name, StringComparison.Ordinal)
        );

    [Theory]
    [InlineData(typeof(TableOptions), "")]
    [InlineData(typeof(Verifier), "Files Ledger")]
    [InlineData(typeof(Economy), "Ledger")]
    [InlineData(typeof(Scenario), "Files Invariants Ledger Model")]
    public void A_library_knows_only_those_below_it(Type member, string below)
    {
        const string prefix = "Crisis.Sfc.";
        IEnumerable<string> known =
            from reference in member.Assembly.GetReferencedAssemblies()
            where reference.Name.StartsWith(prefix, StringComparison.Ordinal)
            select reference.Name[prefix.Length..];

        Assert.Equal(below, string.Join(' ', known.Order()));
    }

    [Fact]
    public void Economies_have_only_the_public_ledger() =>
        Assert.DoesNotContain(LedgerAssembly.GetCustomAttributes<InternalsVisibleToAttribute>(), friend =>
            friend.AssemblyName == "Crisis.Sfc.Model"
        );

    [Theory]
    [InlineData("ledger")]
    [InlineData("files")]
    [InlineData("invariants")]
    [InlineData("model")]
    [InlineData("scenarios")]
    [InlineData("experiments")]
    [InlineData("cli")]
    [InlineData("samples")]
    public void No_line_of_source_passes_120_columns(string folder) =>
        Assert.Empty(
            from file in Compiler.SourcesIn(folder)
            from line in file.Text.Split('\n').Index()
            where line.Item.Length > 120
            select $"{Path.GetFileName(file.Path)}:{line.Index + 1}"
        );

    [Fact]
    public void No_economy_uses_another() =>
        Assert.All(Directory.GetFiles(Repository.In("model/Economies"), "*.cs", SearchOption.AllDirectories), path =>
        {
            string own = Path.GetRelativePath(Repository.In("model/Economies"), path)
                .Split(Path.DirectorySeparatorChar)[0];
            Assert.DoesNotMatch($@"Economies\.(?!{own}\b)", File.ReadAllText(path));
        });
}
