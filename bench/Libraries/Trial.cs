using System.Diagnostics;
using System.Globalization;
using System.Security.Cryptography;
using TexCluster.Bench.Measuring;

namespace TexCluster.Bench.Libraries;

/// <summary>One side of a contest, in a process of its own so that the runtime's settings can differ.</summary>
/// <param name="Seconds">Of the quickest call.</param>
internal sealed record Trial(double Seconds, int Bytes, string Hash)
{
    public const string Verb = "library-trial";

    /// <param name="program">A copy of this assembly, beside the files of <see cref="CodecContests.Prepare"/>.</param>
    /// <param name="off">The settings of .NET to switch off.</param>
    public static Trial Measure(string program, Contest contest, bool ours, int calls, params string[] off)
    {
        string[] arguments = [program, Verb, contest.Name, $"{ours}", $"{calls}"];
        var words = new Invocation("dotnet", arguments) { RuntimeSwitchesOff = off }.Measure().Output.Split();
        return new Trial(
            double.Parse(words[0], CultureInfo.InvariantCulture),
            int.Parse(words[1], CultureInfo.InvariantCulture),
            words[2]);
    }

    /// <summary>What the process that <see cref="Measure"/> starts does.</summary>
    public static int Run(string[] arguments)
    {
        var contest = Contest.All(AppContext.BaseDirectory).Single(each => each.Name == arguments[0]);
        var work = bool.Parse(arguments[1]) ? contest.Ours() : contest.Theirs();
        var (seconds, result) = (double.PositiveInfinity, (Array)Array.Empty<byte>());
        for (var left = int.Parse(arguments[2], CultureInfo.InvariantCulture); left > 0; left--)
        {
            var began = Stopwatch.GetTimestamp();
            result = work();
            seconds = Math.Min(seconds, Stopwatch.GetElapsedTime(began).TotalSeconds);
        }

        var bytes = new byte[Buffer.ByteLength(result)];
        Buffer.BlockCopy(result, 0, bytes, 0, bytes.Length);
        Console.WriteLine($"{seconds} {bytes.Length} {Convert.ToHexString(SHA256.HashData(bytes))}");
        return 0;
    }
}
