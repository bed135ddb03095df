namespace Crisis.Sfc.Tests;

/// <summary>A user can write whatever we can.</summary>
public class PublicKitTests
{
    public static TheoryData<string> Economies =>
        [.. Directory.GetDirectories(Repository.In("model/Economies")).Select(Path.GetFileName).Order()];

    [Theory]
    [MemberData(nameof(Economies))]
    public void An_economy_compiles_alone_against_the_public_api(string economy)
    {
        (string, string)[] sources = [.. Compiler.SourcesIn($"model/Economies/{economy}")];

        Assert.NotEmpty(sources);
        Assert.All(Compiler.Errors(sources), Assert.Fail);
    }

    [Fact]
    public void That_compilation_cannot_see_internals()
    {
        const string source = """class Outsider { object stream = Crisis.Sfc.Model.RandomStreams.Create(1, ""); }""";

        Assert.Contains("CS0122", Assert.Single(Compiler.Errors([("Outsider.cs", source)])));
    }
}
