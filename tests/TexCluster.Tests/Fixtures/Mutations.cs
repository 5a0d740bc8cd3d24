using System.Text;
using System.Text.RegularExpressions;

namespace TexCluster.Tests.Fixtures;

/// <summary>Ways for a <see cref="Fuzzer"/> to damage an input. Each returns a copy.</summary>
internal static partial class Mutations
{
    private static readonly int[] EdgeIntegers =
        [0, 1, 2, 3, 4, -1, 255, 256, 16_383, 16_384, 65_535, 65_536, 1 << 30, int.MaxValue, int.MinValue];

    private static readonly double[] EdgeReals =
        [0, 1, -1, 1e-40, 1e-300, 1e9, 3e38, -3e38, 1e300, double.NaN, double.PositiveInfinity];

    private static readonly string[] Words =
    [
        .. """
            " ' \ , ; | . .. - – = [ ] { } ( ) # % x k / @ : \u0000 \ud800 null [] [null] {} "" true -1 0 1 0.5 007
            1e-320 1e308 1e999 NaN Infinity 65536 65537 1073741824 2147483647 2147483648 18446744073709551615
            18446744073709551616 79228162514264337593543950336 ٣ é 😀
            """.Split([' ', '\n']),
        "", " ", "\n", "\t", "\0",
    ];

    /// <summary>Changes a few bytes, mostly near the ends, where headers are, and sometimes cuts the rest.</summary>
    public static byte[] OfBytes(byte[] sound, Random random)
    {
        var bytes = sound.ToArray();
        for (var edits = random.Next(1, 4); edits > 0; edits--)
        {
            var depth = random.Next(Math.Min(bytes.Length, 32 << (2 * random.Next(7))));
            var at = random.Next(3) > 0 ? depth : bytes.Length - 1 - depth;
            Overwrite(bytes.AsSpan(at), random.Next(3) switch
            {
                0 => [(byte)(bytes[at] ^ (1 << random.Next(8)))],
                1 => [(byte)random.Next(1 << random.Next(9))],
                _ => BitConverter.GetBytes(Pick(EdgeIntegers, random)),
            });
        }

        return random.Next(10) == 0 ? bytes[..random.Next(bytes.Length)] : bytes;
    }

    /// <summary>Puts extreme or nearby numbers in some fields, each of which is as likely as any other.</summary>
    public static byte[] OfFields(byte[] sound, IReadOnlyList<Range> fields, Random random)
    {
        var bytes = sound.ToArray();
        for (var edits = random.Next(4) == 0 ? 3 : 1; edits > 0; edits--)
        {
            var field = bytes.AsSpan(Pick(fields, random));
            var word = random.Next(field.Length / sizeof(int));
            var old = field.Length < sizeof(int) ? 0 : BitConverter.ToInt32(field[(word * sizeof(int))..]);
            var (patch, alignment) = random.Next(field.Length > sizeof(int) ? 6 : 5) switch
            {
                0 => (BitConverter.GetBytes(old + random.Next(-3, 4)), 1),
                1 => (BitConverter.GetBytes(old ^ (1 << random.Next(32))), 1),
                2 => (BitConverter.GetBytes(random.Next(16)), 1),
                3 => (BitConverter.GetBytes(Pick(EdgeIntegers, random)), 1),
                4 => (BitConverter.GetBytes((float)Pick(EdgeReals, random)), 1),
                _ => (BitConverter.GetBytes(Pick(EdgeReals, random)), 2),
            };
            Overwrite(field[((word - (word % alignment)) * sizeof(int))..], patch);
        }

        return bytes;
    }

    /// <summary>Replaces, adds and repeats the words and marks of UTF-8 text.</summary>
    public static byte[] OfText(byte[] sound, Random random)
    {
        if (random.Next(10) == 0)
        {
            return OfBytes(sound, random);
        }

        var text = Encoding.UTF8.GetString(sound);
        for (var edits = random.Next(1, 4); edits > 0; edits--)
        {
            var tokens = (random.Next(4) == 0 ? Quoted() : Token()).Matches(text);
            var (old, other) = (Pick(tokens, random), Pick(tokens, random).Value);
            text = text.Remove(old.Index, old.Length).Insert(old.Index, random.Next(8) switch
            {
                0 => other,
                1 => string.Concat(Enumerable.Repeat(old.Value + other, 1 << random.Next(5))),
                2 or 3 => old.Value + Pick(Words, random),
                _ => Pick(Words, random),
            });
        }

        return Encoding.UTF8.GetBytes(text);
    }

    private static T Pick<T>(IReadOnlyList<T> choices, Random random) => choices[random.Next(choices.Count)];

    private static void Overwrite(Span<byte> place, byte[] patch) =>
        patch.AsSpan(0, Math.Min(patch.Length, place.Length)).CopyTo(place);

    [GeneratedRegex(@"\w+|\W|\z")]
    private static partial Regex Token();

    [GeneratedRegex("\"[^\"\n]*\"|\\z")]
    private static partial Regex Quoted();
}
