namespace Crisis.Sfc.Model;

/// <summary>A file as it was read. Economies read no files themselves.</summary>
/// <param name="Path">Where it came from.</param>
/// <param name="Text">Its text.</param>
/// <param name="Content">What its parameter made of that. Runs share it, and must not change it.</param>
public sealed record LoadedFile(string Path, string Text, object Content);

/// <summary>
/// A text file in a format of the model's own, read and checked before the run opens. An empty path means none.
/// </summary>
public sealed class FileParameter : Parameter
{
    private readonly Func<string, object> parse;

    /// <summary>
    /// Declares it. <paramref name="parse"/> throws <see cref="InvalidDataException"/>, with the cause, for a file that
    /// it cannot take.
    /// </summary>
    public FileParameter(string key, Func<string, object> parse, string meaning)
        : base(key, "", "", meaning)
    {
        this.parse = parse;
        IsFixed = true;
    }

    /// <inheritdoc/>
    public override string Range => "the path of a file, or \"\" for none";

    /// <summary>Checks a file's text, and makes a value of it.</summary>
    /// <exception cref="InvalidDataException">It is not in its format.</exception>
    internal LoadedFile Load(string path, string text) => new(path, text, parse(text));

    internal override object? Accept(object value) => value is LoadedFile or "" ? value : null;
}
