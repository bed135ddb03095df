using System.Reflection;
using System.Runtime.CompilerServices;

namespace Crisis.Sfc.Tests;

public class ArchitectureTests
{
    private static readonly Assembly LedgerAssembly = typeof(Ledger).Assembly;

    [Fact]
    public void The_ledger_depends_on_nothing() => Assert.All(LedgerAssembly.GetReferencedAssemblies(), name => Assert.StartsWith("System.", name.Name, StringComparison.Ordinal));

    [Theory]
    [InlineData(typeof(Verifier))]
    [InlineData(typeof(Economy))]
    public void The_checker_and_the_models_know_only_the_ledger(Type member) =>
        Assert.Equal("Crisis.Sfc.Ledger", Assert.Single(member.Assembly.GetReferencedAssemblies(), name => name.Name!.StartsWith("Crisis.", StringComparison.Ordinal)).Name);

    [Fact]
    public void Economies_have_only_the_public_ledger() =>
        Assert.DoesNotContain(LedgerAssembly.GetCustomAttributes<InternalsVisibleToAttribute>(), friend => friend.AssemblyName == "Crisis.Sfc.Model");

    [Fact]
    public void No_economy_uses_another() => Assert.All(Directory.GetFiles(Repository.In("model/Economies"), "*.cs", SearchOption.AllDirectories), path =>
    {
        string own = Path.GetRelativePath(Repository.In("model/Economies"), path).Split(Path.DirectorySeparatorChar)[0];
        Assert.DoesNotMatch($@"Economies\.(?!{own}\b)", File.ReadAllText(path));
    });
}
