using System.Security.Cryptography;
using System.Text;
using Crisis.Sfc.Model;

namespace Crisis.Sfc.Experiments;

/// <summary>
/// Hashes everything that decides an experiment's results. A stored run counts for an experiment only if it has the
/// same hash, so whatever is left out here could change and leave a stale verdict standing.
/// </summary>
internal sealed class DesignHash : IDisposable
{
    private readonly IncrementalHash hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
    private readonly int seeds;

    public DesignHash(Design design, ExperimentOptions options)
    {
        seeds = design.Seeds;
        HasUnknownCode = options.ExtraRules.Count > 0;
        Recording? recording = options.Recording;
        string variables = string.Join(' ', recording?.Variables ?? []);
        string recorded = FormattableString.Invariant(
            $"{variables} {recording?.Every} {recording?.Format} {recording?.Panel}"
        );
        Add($"{RunJson.Version} {design.Kind} {design.From} {recorded}");
    }

    /// <summary>Whether a model or rule came as an object, whose code cannot be hashed.</summary>
    public bool HasUnknownCode { get; private set; }

    public void AddCase(string label, Scenario scenario)
    {
        AddCode(scenario.Model);

        // What a table or file holds matters, and not where it is.
        ParameterValues values = scenario.Parameters.Copy();
        foreach (TableParameter table in scenario.Model.Parameters.OfType<TableParameter>())
        {
            IEnumerable<double> cells = values[table]?.Cast<double>() ?? [];
            Add($"{string.Join(' ', cells.Select(BitConverter.DoubleToInt64Bits))}");
            values.Set(table, "");
        }

        foreach (FileParameter file in scenario.Model.Parameters.OfType<FileParameter>())
        {
            Add($"{values[file]?.Text}");
            values.Set(file, "");
        }

        Scenario bare = scenario with { Parameters = values, Description = "" };
        Add($"{label}\n{ScenarioWriter.Write(bare, everyParameter: false)}");
    }

    /// <summary>The hash without the number of seeds, and with it.</summary>
    public (string Basis, string Fingerprint) Finish()
    {
        if (HasUnknownCode)
        {
            // So that no other experiment is ever taken for this one.
            Add($"{Guid.NewGuid()}");
        }

        string basis = Convert.ToHexStringLower(hash.GetCurrentHash());
        Add($"{seeds}");
        return (basis, Convert.ToHexStringLower(hash.GetCurrentHash()));
    }

    public void Dispose() => hash.Dispose();

    /// <summary>The version stands for the code of a built-in model.</summary>
    private void AddCode(ModelDefinition model)
    {
        if (model.Origin is { } origin)
        {
            Add($"{origin.Build}");
        }
        else if (!Scenario.BuiltInModels.Contains(model))
        {
            HasUnknownCode = true;
        }
    }

    private void Add(FormattableString text) =>
        hash.AppendData(Encoding.UTF8.GetBytes(FormattableString.Invariant(text) + "\n"));
}
