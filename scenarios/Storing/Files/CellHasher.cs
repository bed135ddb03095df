using System.Buffers;
using System.Security.Cryptography;
using System.Text;

namespace Crisis.Sfc.Scenarios;

/// <summary>
/// The SHA-256 of one tick's rows of a CSV file: each cell in UTF-8 and then a tab, and a line feed after each row.
/// </summary>
internal sealed class CellHasher
{
    private readonly ArrayBufferWriter<byte> text = new();

    public void Add(string cell)
    {
        Encoding.UTF8.GetBytes(cell, text);
        text.Write("\t"u8);
    }

    public void EndRow() => text.Write("\n"u8);

    /// <summary>The hash of the rows since the last call; null if there were none.</summary>
    public string? Finish()
    {
        string? hash = text.WrittenCount == 0 ? null : Convert.ToHexStringLower(SHA256.HashData(text.WrittenSpan));
        text.ResetWrittenCount();
        return hash;
    }
}
