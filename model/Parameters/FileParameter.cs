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

    /// <summary>Declares a file; by default there is none. It cannot change in mid-run.</summary>
    /// <param name="key">Its dotted name in scenario files.</param>
    /// <param name="parse">
    /// Makes the <see cref="LoadedFile.Content"/> from the file's text. For a file that it cannot take, it throws
    /// <see cref="InvalidDataException"/> with the cause.
    /// </param>
    /// <param name="meaning">What it does, as a sentence for users to read.</param>
    public FileParameter(string key, Func<string, object> parse, string meaning)
        : base(key, defaultValue: "", unit: "", meaning)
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
