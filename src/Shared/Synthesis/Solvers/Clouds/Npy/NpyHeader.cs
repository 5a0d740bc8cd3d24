using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using TexCluster.Imaging;

namespace TexCluster.Synthesis.Solvers.Clouds.Npy;

/// <summary>What a .npy file says about its array. The text is matched, and never evaluated.</summary>
/// <param name="Type">NumPy's name for its elements, such as <c>&lt;f4</c>.</param>
internal sealed partial record NpyHeader(string Type, bool FortranOrder, long[] Shape)
{
    /// <summary>NumPy's own limit.</summary>
    private const int MaxBytes = 10_000;

    private const string Resave = "Save it again with numpy.save.";

    public static ReadOnlySpan<byte> Magic => [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y'];

    /// <summary>Leaves the stream at the first element.</summary>
    public static NpyHeader Read(string name, Stream input)
    {
        var major = ReadVersion(name, input);
        var field = new byte[sizeof(uint)];
        Take(name, input, field.AsSpan(0, major == 1 ? sizeof(ushort) : sizeof(uint)));
        var length = BinaryPrimitives.ReadUInt32LittleEndian(field);
        if (length > MaxBytes)
        {
            throw new BadInputException($"{name} has a header of {length} bytes, and {MaxBytes} is the most. {Resave}");
        }

        var text = new byte[length];
        Take(name, input, text);
        return Parse(name, Encoding.Latin1.GetString(text))
            ?? throw new BadInputException($"{name} has a damaged header. {Resave}");
    }

    public static BadInputException CutShort(string name) => new($"{name} is cut short. Copy or save it again.");

    private static int ReadVersion(string name, Stream input)
    {
        var start = new byte[Magic.Length];
        input.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        if (!Magic.SequenceEqual(start))
        {
            throw new BadInputException(start switch
            {
                [(byte)'P', (byte)'K', ..] => $"{name} is a .npz or zip archive. Save one array with numpy.save.",
                [0x80, >= 2 and <= 5, ..] => $"{name} is a pickle, which is never read. {Resave}",
                _ => $"{name} is not a .npy file. Save the array with numpy.save.",
            });
        }

        Take(name, input, start.AsSpan(0, 2));
        return start is [>= 1 and <= 3, 0, ..]
            ? start[0]
            : throw new BadInputException(
                $"{name} is .npy version {start[0]}.{start[1]}. Save it as version 1.0, 2.0 or 3.0.");
    }

    private static void Take(string name, Stream input, Span<byte> bytes)
    {
        if (input.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) < bytes.Length)
        {
            throw CutShort(name);
        }
    }

    private static NpyHeader? Parse(string name, string text)
    {
        if (Fields().IsMatch(text))
        {
            throw new BadInputException($"{name} is a structured array. Save a plain array of numbers.");
        }

        var found = Dictionary().Match(text).Groups;
        return found["type"].Captures is [var type] && found["order"].Captures is [var order]
            && found["shape"].Captures.Count == 1
            ? new NpyHeader(
                type.Value, order.Value == "True",
                [.. found["side"].Captures.Select(side => long.Parse(side.Value, CultureInfo.InvariantCulture))])
            : null;
    }

    [GeneratedRegex("""['"]descr['"]\s*:\s*\[""")]
    private static partial Regex Fields();

    [GeneratedRegex(
        """
        \A\s*\{(?>\s*(?:
            ['"]descr['"]\s*:\s*['"](?<type>[^'"]{1,32})['"]
          | ['"]fortran_order['"]\s*:\s*(?<order>True|False)
          | ['"]shape['"]\s*:\s*(?<shape>\((?>\s*(?<side>[0-9]{1,18})L?\s*(?:,|(?=\))))*\s*\))
        )\s*(?:,|(?=\})))*\s*\}\s*\z
        """,
        RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Dictionary();
}
