using Crisis.Sfc.SourceBugs;

namespace Crisis.Sfc.Tests;

/// <summary>
/// The bugs are tried by a slow command of their own. This keeps their list in step with the source meanwhile.
/// </summary>
public class SourceBugTests
{
    [Fact]
    public void Every_bug_still_has_its_place_and_its_run()
    {
        Dictionary<string, string[]> runs = Bug.ReadRuns(Repository.Root);
        Bug[] bugs = [.. Bug.ReadAll(Repository.Root).Select(each => each.Bug)];

        Assert.NotEmpty(bugs);
        Assert.All(bugs, bug =>
        {
            string source = File.ReadAllText(Repository.In(bug.File));
            Assert.NotEqual(source, bug.PutInto(source));
            Assert.Contains(bug.Run, runs);
        });
    }
}
