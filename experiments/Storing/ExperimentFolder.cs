using System.Text.Json;
using System.Text.Json.Serialization;
using static System.FormattableString;

namespace Crisis.Sfc.Experiments;

/// <summary>
/// An experiment's folder. Each finished run is one file that appears whole, so several processes can fill it, and a
/// kill loses only runs in progress.
/// </summary>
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

    private ExperimentFolder(string path, Design design)
    {
        Path = path;
        Design = design;
    }

    public string Path { get; }

    public Design Design { get; }

    public IEnumerable<int> Missing => Enumerable.Range(1, Design.Runs).Where(run => !Has(run));

    /// <summary>The shards that have been started here, or submitted.</summary>
    public IEnumerable<Shard> Shards =>
        Directory
            .GetFiles(Path, "shard-*")
            .Select(file => Shard.TryParse(System.IO.Path.GetFileName(file)["shard-".Length..].Split("-of-")))
            .OfType<Shard>();

    /// <summary>A folder under <c>runs/</c> that the same experiment will find again.</summary>
    public static string DefaultPath(Design design) =>
        System.IO.Path.Combine("runs", $"{design.Kind}-{design.Fingerprint[..8]}");

    public static ExperimentFolder Open(string path)
    {
        string file = System.IO.Path.Combine(path, DesignFile);
        if (!File.Exists(file))
        {
            throw new InputException(new Location(path), $"it is no experiment's folder: it has no {DesignFile}.");
        }

        Design design = JsonFile.Read(file, json => json.Deserialize<Design>(Json)!, maxLength: int.MaxValue);
        if (design?.IsSound() != true)
        {
            throw new InputException(
                new Location(file),
                "it is damaged: it is not the JSON that an experiment writes."
            );
        }

        return new ExperimentFolder(path, design);
    }

    /// <summary>Starts the experiment in a new or empty folder, or opens whichever one the folder holds.</summary>
    public static ExperimentFolder OpenOrCreate(string path, Design design)
    {
        string file = System.IO.Path.Combine(path, DesignFile);
        if (string.IsNullOrWhiteSpace(path) || File.Exists(path) || HoldsSomethingElse(path))
        {
            throw new InputException(
                new Location(path),
                "it is already in use, and results never overwrite anything. Choose another --out, or remove it."
            );
        }

        try
        {
            if (!File.Exists(file))
            {
                OutputFolder.WriteNewFiles([file], drafts =>
                    File.WriteAllText(drafts[0], JsonSerializer.Serialize(design, Json))
                );
            }
        }
        catch (Exception raced) when (raced is IOException or InputException && File.Exists(file))
        {
            // Another shard was first. The caller checks whether it is of this experiment.
        }

        return Open(path);
    }

    /// <summary>The runs that may have to be made in a folder, found without changing it.</summary>
    public static IEnumerable<int> RunsToDo(string path, Design design)
    {
        ExperimentFolder? folder = File.Exists(System.IO.Path.Combine(path, DesignFile)) ? Open(path) : null;
        return folder?.Holds(design) == true ? folder.Missing : Enumerable.Range(1, design.Runs);
    }

    public bool Holds(Design design) => Design.Fingerprint == design.Fingerprint && Design.MovingFrom is null;

    public void RequireSame(Design design)
    {
        if (!Holds(design))
        {
            throw new InputException(new Location(Path), Mismatch.Explain(stored: Design, wanted: design));
        }
    }

    /// <summary>The folder must hold the same experiment, on as many seeds or fewer.</summary>
    public void RequireRoomFor(Design design)
    {
        bool hasFewerSeeds = Design.HasBasisOf(design) && Design.Seeds < design.Seeds;
        if (Design.Fingerprint != design.Fingerprint && !hasFewerSeeds)
        {
            throw new InputException(new Location(Path), Mismatch.Explain(stored: Design, wanted: design));
        }
    }

    public ExperimentFolder Redesign(Design design)
    {
        OutputFolder.Replace(In(DesignFile), JsonSerializer.Serialize(design, Json));
        return new ExperimentFolder(Path, design);
    }

    public string In(string name) => System.IO.Path.Combine(Path, name);

    public bool Has(int run) => File.Exists(FileOf(run));

    public void Start(Shard shard) => File.WriteAllText(FileOf(shard), "");

    /// <summary>
    /// Notes how the runs are about to be shared out, so that a shard can be named as missing even if it never starts.
    /// </summary>
    public void ExpectShards(int count)
    {
        foreach (Shard earlier in Shards.Where(shard => shard.Count != count))
        {
            File.Delete(FileOf(earlier));
        }

        Start(new Shard(1, count));
    }

    /// <summary>
    /// Clears what a killed attempt at this run recorded, and returns the prefix of its recorded tables.
    /// </summary>
    public string StartRun(int run)
    {
        DeleteRecorded(run);
        return PrefixOf(run);
    }

    public void Store(RunRecord record) =>
        OutputFolder.Replace(FileOf(record.Run), JsonSerializer.Serialize(record, Json));

    public void Remove(int run)
    {
        DeleteRecorded(run);
        File.Delete(FileOf(run));
    }

    /// <summary>The tables that a run recorded, each with its name after the prefix.</summary>
    public IEnumerable<(string Name, string File)> Recorded(int run) =>
        Recorder
            .FileNames.Select(name => (Name: name, File: PrefixOf(run) + name))
            .Where(table => File.Exists(table.File));

    public RunRecord Read(int run) => Read(run, orFingerprint: Design.Fingerprint);

    public RunRecord Read(int run, string orFingerprint)
    {
        try
        {
            using FileStream file = File.OpenRead(FileOf(run));
            RunRecord? record = JsonSerializer.Deserialize<RunRecord>(file, Json);
            bool isOurs = record?.Fingerprint == Design.Fingerprint || record?.Fingerprint == orFingerprint;
            return record?.Run == run && isOurs && record.Series.Values.All(values => values is not null)
                ? record
                : throw new JsonException();
        }
        catch (JsonException error)
        {
            throw new InputException(
                new Location(FileOf(run)),
                "it is damaged, or from another experiment. Delete it and repeat the command.",
                error
            );
        }
    }

    /// <summary>
    /// Makes the folder if it is not there. A draft may be that of another shard that is just starting.
    /// </summary>
    private static bool HoldsSomethingElse(string path)
    {
        bool hasFiles = Directory
            .CreateDirectory(path)
            .EnumerateFileSystemInfos()
            .Any(entry => entry.Extension != ".tmp");
        return hasFiles && !File.Exists(System.IO.Path.Combine(path, DesignFile));
    }

    private string FileOf(int run) => In(Invariant($"runs/{run:000000}.json"));

    private string PrefixOf(int run) => In(Invariant($"runs/{run:000000}-"));

    private string FileOf(Shard shard) => In(Invariant($"shard-{shard.Index}-of-{shard.Count}"));

    private void DeleteRecorded(int run)
    {
        foreach ((_, string file) in Recorded(run))
        {
            File.Delete(file);
        }
    }
}
