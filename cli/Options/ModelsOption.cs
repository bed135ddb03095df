using System.CommandLine;
using Crisis.Sfc.Invariants;
using Crisis.Sfc.Model;
using Crisis.Sfc.Scenarios;

namespace Crisis.Sfc.Cli;

/// <summary>The only way by which a user's code is loaded. No scenario or run folder can ask for it.</summary>
internal sealed class ModelsOption : Option<string[]>
{
    private readonly Lock gate = new();
    private readonly ScenarioInputs inputs;
    private UserModels? loaded;

    /// <param name="inputs">Where the assemblies are noted among the files that the command has read.</param>
    public ModelsOption(ScenarioInputs? inputs = null)
        : base("--models")
    {
        this.inputs = inputs ?? new ScenarioInputs();
        Description = "Load your own economies from this assembly; repeat for more.";
        HelpName = "FILE.dll";
        Arity = ArgumentArity.OneOrMore;
    }

    public UserModels Read(Terminal terminal, ParseResult parsed)
    {
        lock (gate)
        {
            return loaded ??= Load(terminal, parsed.GetValue(this) ?? []);
        }
    }

    private static void RequireNewName(ModelDefinition model, string file, List<ModelDefinition> earlier)
    {
        if (earlier.Find(other => other.Name == model.Name) is { } rival)
        {
            string other = rival.Origin?.File ?? file;
            string where = other == file ? "two of its models are" : $"one of its models and one in {other} are both";
            throw new InputException(new Location(file), $"{where} named {InputException.Quote(model.Name)}.");
        }
    }

    private UserModels Load(Terminal terminal, string[] files)
    {
        List<ModelDefinition> models = [];
        foreach (string file in files)
        {
            if (string.IsNullOrWhiteSpace(file))
            {
                throw new InputException(new Location(Name), "the file's name is empty.");
            }

            List<ModelDefinition> found = inputs.Once(file, part: Name, notes: [], new ModelAssembly(file).Load);
            foreach (ModelDefinition model in found.Except(models).ToList())
            {
                RequireNewName(model, file, models);
                models.Add(model);
                if (Scenario.BuiltInModels.Any(builtIn => builtIn.Name == model.Name && builtIn != model))
                {
                    terminal.Warn($"the model {model.Name} in {file} takes the place of the built-in one.");
                }
            }
        }

        return new UserModels(files, models);
    }
}
