using System.Reflection;
using System.Runtime.Loader;
using System.Security.Cryptography;
using Crisis.Sfc.Invariants;
using Crisis.Sfc.Model;
using Crisis.Sfc.Scenarios;
using McMaster.NETCore.Plugins;

namespace Crisis.Sfc.Cli;

/// <summary>
/// Loads a user's assembly and finds its models. It shares the tool's own libraries, so that its types are the tool's,
/// and takes any others from beside it.
/// </summary>
internal sealed class ModelAssembly(string path)
{
    private const BindingFlags PublicStatic = BindingFlags.Public | BindingFlags.Static;
    private const string OurLibraries = "Crisis.Sfc.";

    private readonly Location location = new(path);

    /// <summary>
    /// The value of each public static <see cref="ModelDefinition"/> property, marked with its origin.
    /// </summary>
    /// <exception cref="InputException">It cannot be loaded, or has no model, or making one fails.</exception>
    public List<ModelDefinition> Load()
    {
        Assembly assembly = Open();
        RequireReferences(assembly);
        Type[] types = TypesOf(assembly);
        List<PropertyInfo> properties = [.. types.SelectMany(type => type.GetProperties(PublicStatic)).Where(IsModel)];
        if (properties.Count == 0)
        {
            throw NoModel(types);
        }

        var origin = new ModelOrigin(path, BuildOf(assembly));
        List<ModelDefinition> models = [.. properties.Select(Read).Distinct()];
        foreach (ModelDefinition model in models.Except(Scenario.BuiltInModels))
        {
            RequireUsableName(model);
            RequireDefaultsInRange(model);
            model.Origin = origin;
        }

        return models;
    }

    private static bool IsModel(PropertyInfo property) =>
        property.PropertyType == typeof(ModelDefinition) && property.GetMethod is { IsPublic: true };

    /// <summary>
    /// A hash of the module ids of the assembly and of the libraries that came with it. The compiler derives such an id
    /// from the module's content, so the same source gives the same one and any edit another.
    /// </summary>
    private static string BuildOf(Assembly assembly)
    {
        List<Assembly> own = [assembly];
        AssemblyLoadContext context = AssemblyLoadContext.GetLoadContext(assembly)!;
        for (int next = 0; next < own.Count; next++)
        {
            foreach (AssemblyName reference in own[next].GetReferencedAssemblies())
            {
                Assembly? library = TryLoad(context, reference);
                if (
                    library is not null
                    && AssemblyLoadContext.GetLoadContext(library) == context
                    && !own.Contains(library)
                )
                {
                    own.Add(library);
                }
            }
        }

        byte[] ids = [.. own.SelectMany(each => each.ManifestModule.ModuleVersionId.ToByteArray())];
        return Convert.ToHexStringLower(SHA256.HashData(ids));
    }

    private static Assembly? TryLoad(AssemblyLoadContext context, AssemblyName name)
    {
        try
        {
            return context.LoadFromAssemblyName(name);
        }
        catch (Exception error) when (error is IOException or BadImageFormatException)
        {
            return null;
        }
    }

    private Assembly Open()
    {
        if (!File.Exists(path))
        {
            throw Refuse(
                Directory.Exists(path)
                    ? "it is a folder. Give the .dll that dotnet build writes."
                    : "there is no such file. Give the .dll that dotnet build writes."
            );
        }

        try
        {
            // In memory, so that a build in the meantime cannot disturb a run.
            var config = new PluginConfig(Path.GetFullPath(path)) { PreferSharedTypes = true, LoadInMemory = true };
            return new PluginLoader(config).LoadDefaultAssembly();
        }
        catch (BadImageFormatException error)
        {
            throw Refuse(
                "it is no .NET assembly that can run here. Give the .dll that dotnet build writes under bin/.",
                error
            );
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or InvalidOperationException)
        {
            throw Refuse($"it cannot be loaded: {error.Message}", error);
        }
    }

    /// <summary>
    /// The runtime would look for a library only when it is first used, which may be hours into a sweep.
    /// </summary>
    private void RequireReferences(Assembly assembly)
    {
        AssemblyLoadContext context = AssemblyLoadContext.GetLoadContext(assembly)!;
        Version ours = typeof(ModelDefinition).Assembly.GetName().Version!;
        foreach (AssemblyName reference in assembly.GetReferencedAssemblies())
        {
            bool isOurs = reference.Name!.StartsWith(OurLibraries, StringComparison.Ordinal);
            if (isOurs && reference.Version > ours)
            {
                throw Refuse(
                    $"it was built against {reference.Name} {reference.Version.ToString(3)}, and this is "
                        + $"crisis-sfc {ours.ToString(3)}. Update the tool, or build against its version."
                );
            }

            if (TryLoad(context, reference) is null)
            {
                throw Refuse(
                    $"it needs {reference.Name} {reference.Version}, which is not beside it. Build for .NET "
                        + $"{Environment.Version.Major} with <EnableDynamicLoading>true</EnableDynamicLoading> "
                        + "in the project file, and leave the .dll among the files that the build writes."
                );
            }
        }
    }

    private Type[] TypesOf(Assembly assembly)
    {
        try
        {
            return [.. assembly.GetTypes().Where(type => !type.ContainsGenericParameters)];
        }
        catch (ReflectionTypeLoadException error)
        {
            throw Refuse($"its types cannot be loaded: {error.LoaderExceptions[0]?.Message}", error);
        }
    }

    private ModelDefinition Read(PropertyInfo property)
    {
        string name = $"{property.DeclaringType!.Name}.{property.Name}";
        try
        {
            return (ModelDefinition?)property.GetValue(null) ?? throw Refuse($"{name} is null.");
        }
        catch (TargetInvocationException error)
        {
            Exception cause = error.GetBaseException();
            throw ModelFailure.Describe(cause, path, $"{name} cannot be made");
        }
    }

    private void RequireUsableName(ModelDefinition model)
    {
        if (string.IsNullOrWhiteSpace(model.Name))
        {
            throw Refuse("one of its models has no name.");
        }

        if (Scenario.BuiltIn.Contains(model.Name))
        {
            throw Refuse($"its model {model.Name} has the name of a built-in scenario. Choose another.");
        }
    }

    /// <summary>A run would take such a default, and store a scenario that cannot be read again.</summary>
    private void RequireDefaultsInRange(ModelDefinition model)
    {
        IEnumerable<Parameter> all = model.Parameters.Concat(model.Shocks.SelectMany(kind => kind.Parameters));
        if (all.FirstOrDefault(IsOutOfRange) is { } wrong)
        {
            throw Refuse($"in the model {model.Name}, the default of {wrong.Key} is not {wrong.Range}.");
        }

        static bool IsOutOfRange(Parameter parameter) =>
            parameter is RealParameter or IntegerParameter && parameter.Accept(parameter.DefaultValue) is null;
    }

    private InputException NoModel(Type[] types)
    {
        const BindingFlags any = PublicStatic | BindingFlags.NonPublic | BindingFlags.Instance;
        MemberInfo? nearMiss = types.SelectMany(type => type.GetMembers(any)).FirstOrDefault(HoldsModel);
        string hint = nearMiss is null ? "" : $" {nearMiss.DeclaringType!.Name}.{nearMiss.Name} is not one.";
        return Refuse("it has no model: no property such as public static ModelDefinition Definition { get; }." + hint);

        static bool HoldsModel(MemberInfo member) =>
            member switch
            {
                PropertyInfo property => property.PropertyType == typeof(ModelDefinition),
                FieldInfo field => field.FieldType == typeof(ModelDefinition),
                _ => false,
            };
    }

    private InputException Refuse(string cause, Exception? inner = null) => new(location, cause, inner);
}
