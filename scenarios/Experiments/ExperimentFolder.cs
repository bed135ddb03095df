using System.Text.Json;
using System.Text.Json.Serialization;
using Crisis.Sfc.Invariants;
using static System.FormattableString;

namespace Crisis.Sfc.Scenarios;

/// <summary>An experiment's folder. Each finished run is one file that appears whole, so several processes can fill it, and a kill loses only runs in progress.</summary>
internal sealed class ExperimentFolder
{
    private const string DesignFile = "experiment.json";

    private static readonly JsonSerializerOptions Json = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower, allowIntegerValues: false) },
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    private ExperimentFolder(string path, Design design) => (Path, Design) = (path, design);

    public string Path { get; }

    public Design Design { get; }

    public IEnumerable<int> Missing => Enumerable.Range(1, Design.Runs).Where(run => !Has(run));

    /// <summary>The shards that have been started here.</summary>
    public IEnumerable<Shard> Shards => Directory.GetFiles(Path, "shard-*").Select(file => Shard.TryParse(System.IO.Path.GetFileName(file)["shard-".Length..].Split("-of-"))).OfType<Shard>();

    /// <summary>A folder under <c>runs/</c> that the same experiment will find again.</summary>
    public static string DefaultPath(Design design) => System.IO.Path.Combine("runs", $"{design.Kind}-{design.Fingerprint[..8]}");

    public static ExperimentFolder Open(string path)
    {
        string file = System.IO.Path.Combine(path, DesignFile);
        Design design = File.Exists(file)
            ? JsonFile.Read(file, json => json.Deserialize<Design>(Json)!, maxLength: int.MaxValue)
            : throw new InputException(new Location(path), $"it is no experiment's folder: it has no {DesignFile}.");
        return design is { Seeds: > 0, Cases.Length: > 0 } && (long)design.Seeds * design.Cases.Length <= Design.MaxRuns && design.Cases.All(values => values?.Length == design.Keys.Length)
            ? new ExperimentFolder(path, design)
            : throw new InputException(new Location(file), "it is damaged: it is not the JSON that an experiment writes.");
    }

    /// <summary>Takes a new or empty folder, or one that holds this same experiment.</summary>
    public static ExperimentFolder Claim(string path, Design design)
    {
        string file = System.IO.Path.Combine(path, DesignFile);
        if (string.IsNullOrWhiteSpace(path) || File.Exists(path) || (Directory.CreateDirectory(path).EnumerateFileSystemInfos().Any(entry => entry.Extension != ".tmp") && !File.Exists(file)))
        {
            throw new InputException(new Location(path), "it is already in use, and results never overwrite anything. Choose another --out, or remove it.");
        }

        try
        {
            OutputFolder.WriteNewFiles(File.Exists(file) ? [] : [file], drafts => Array.ForEach(drafts, draft => File.WriteAllText(draft, JsonSerializer.Serialize(design, Json))));
        }
        catch (Exception raced) when (raced is IOException or InputException && File.Exists(file))
        {
            // Another shard was first. Whether it is of this experiment is checked next.
        }

        ExperimentFolder folder = Open(path);
        folder.RequireSame(design);
        Directory.CreateDirectory(folder.In("runs"));
        return folder;
    }

    /// <summary>Gathers shards that were run into separate folders. Nothing is copied unless every run is there exactly once.</summary>
    public static ExperimentFolder Merge(IReadOnlyList<string> paths, string? into)
    {
        List<ExperimentFolder> parts = [.. paths.Select(Open)];
        Design design = parts[0].Design;
        parts.ForEach(part => part.RequireSame(design));
        int shards = parts.SelectMany(part => part.Shards).Select(shard => shard.Count).DefaultIfEmpty(1).Max();
        string ShardsOf(IEnumerable<int> runs) => string.Join(", ", runs.Select(run => ((run - 1) % shards) + 1).Distinct().Order().Take(20).Select(index => new Shard(index, shards)));

        if (Enumerable.Range(1, design.Runs).FirstOrDefault(run => parts.Count(part => part.Has(run)) > 1) is > 0 and int repeated)
        {
            throw new InputException(new Location(parts.Last(part => part.Has(repeated)).Path), $"shard {ShardsOf([repeated])} is repeated: run {repeated} is also in {parts.First(part => part.Has(repeated)).Path}.");
        }

        if (Enumerable.Range(1, design.Runs).Where(run => !parts.Exists(part => part.Has(run))).ToList() is { Count: > 0 } missing)
        {
            throw new InputException(new Location(paths[0]), $"{missing.Count:N0} of {design.Runs:N0} runs are missing, from shard {ShardsOf(missing)}. Run or finish that, and merge again.");
        }

        ExperimentFolder merged = Claim(into ?? (parts.Count == 1 ? paths[0] : DefaultPath(design)), design);
        foreach (int run in merged.Missing)
        {
            ExperimentFolder part = parts.First(part => part.Has(run));
            string prefix = merged.StartRun(run);
            Array.ForEach(part.Recorded(run), file => File.Copy(file, prefix + System.IO.Path.GetFileName(file)[System.IO.Path.GetFileName(prefix).Length..], overwrite: true));
            merged.Store(part.Read(run));
        }

        return merged;
    }

    public string In(string name) => System.IO.Path.Combine(Path, name);

    public bool Has(int run) => File.Exists(FileOf(run));

    public void Start(Shard shard) => File.WriteAllText(In(Invariant($"shard-{shard.Index}-of-{shard.Count}")), "");

    /// <summary>Clears what a killed attempt at this run recorded, and returns the prefix of its recorded tables.</summary>
    public string StartRun(int run)
    {
        Array.ForEach(Recorded(run), File.Delete);
        return PrefixOf(run);
    }

    public void Store(RunRecord record) => OutputFolder.Replace(FileOf(record.Run), JsonSerializer.Serialize(record, Json));

    public RunRecord Read(int run)
    {
        try
        {
            using FileStream file = File.OpenRead(FileOf(run));
            RunRecord? record = JsonSerializer.Deserialize<RunRecord>(file, Json);
            return record?.Run == run && record.Fingerprint == Design.Fingerprint && record.Series.Values.All(values => values is not null) ? record : throw new JsonException();
        }
        catch (JsonException error)
        {
            throw new InputException(new Location(FileOf(run)), "it is damaged, or from another experiment. Delete it and repeat the command.", error);
        }
    }

    private string FileOf(int run) => In(Invariant($"runs/{run:000000}.json"));

    private string PrefixOf(int run) => In(Invariant($"runs/{run:000000}-"));

    private string[] Recorded(int run) => [.. Recorder.FileNames.Select(name => PrefixOf(run) + name).Where(File.Exists)];

    private void RequireSame(Design design)
    {
        if (Design.Fingerprint != design.Fingerprint)
        {
            throw new InputException(new Location(Path), $"it holds a different experiment, or one from another version: {Design.Command}. Choose another --out.");
        }
    }
}
