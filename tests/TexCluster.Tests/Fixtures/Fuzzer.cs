using System.Diagnostics;
using System.Globalization;
using System.Text;
using TexCluster.Imaging;

namespace TexCluster.Tests.Fixtures;

/// <summary>
/// Gives a parser damaged inputs. It must read or refuse each, in bounded memory. A mutant is a function of its seed.
/// </summary>
/// <param name="Name">What the report calls the parser.</param>
/// <param name="Rounds">How many mutants it gets, unless TEXCLUSTER_FUZZ_SECONDS is set.</param>
internal sealed record Fuzzer(string Name, int Rounds = 1000)
{
    /// <summary>Only ends a test that hangs.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    private static readonly int? Seconds = Setting("TEXCLUSTER_FUZZ_SECONDS");
    private static readonly int FirstSeed = Setting("TEXCLUSTER_FUZZ_SEED") ?? 0;

    public Func<byte[], Random, byte[]> Mutate { get; init; } = Mutations.OfBytes;

    public Predicate<Exception> IsRefusal { get; init; } = failure => failure is BadInputException;

    /// <summary>Far more than a small input needs in all, and far less than a believed false size would take.</summary>
    public long MostBytes { get; init; } = 64 << 20;

    /// <summary>
    /// More bytes for one mutant, in a format where a tiny, sound file can hold a large picture of one colour.
    /// </summary>
    public Func<byte[], long> Allowance { get; init; } = _ => 0;

    public void Run(IReadOnlyList<string> sound, Action<string> parse) =>
        (this with { Mutate = Mutations.OfText }).Run(
            [.. sound.Select(Encoding.UTF8.GetBytes)], bytes => parse(Encoding.UTF8.GetString(bytes)));

    public void Run(IReadOnlyList<byte[]> sound, Action<byte[]> parse) => Run(sound, (_, mutant) => parse(mutant));

    /// <param name="parse">Takes the index of the sound input too, and works on the calling thread alone.</param>
    public void Run(IReadOnlyList<byte[]> sound, Action<int, byte[]> parse)
    {
        var (tried, refused, faults) = (0, 0, new Dictionary<string, string>());
        var fuzzing = Task.Factory.StartNew(Fuzz, default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        for (var seen = -1; !fuzzing.Wait(Patience); seen = tried)
        {
            Assert.True(tried != seen, $"{Name} hangs on seed {FirstSeed + tried}.");
        }

        if (Seconds is not null)
        {
            Console.WriteLine($"fuzzed {Name}: {tried} mutants, {refused} refused, {faults.Count} kinds of fault");
        }

        Assert.True(faults.Count == 0, string.Join("\n\n", faults.Values));

        // Otherwise the damage is too slight, or never gets past the first check.
        Assert.InRange(refused, 1, tried - 1);

        void Fuzz()
        {
            Assert.All(sound, (input, index) => parse(index, input));
            var clock = Stopwatch.StartNew();
            for (; Seconds is null ? tried < Rounds : clock.Elapsed.TotalSeconds < Seconds; tried++)
            {
                var (seed, index) = (FirstSeed + tried, (FirstSeed + tried) % sound.Count);
                var mutant = Mutate(sound[index], new Random(seed));
                var before = GC.GetAllocatedBytesForCurrentThread();
                var failure = Record.Exception(() => parse(index, mutant));
                var allocated = GC.GetAllocatedBytesForCurrentThread() - before;

                refused += failure is null ? 0 : 1;
                if (failure is not null && !IsRefusal(failure))
                {
                    faults.TryAdd(PlaceOf(failure), $"{Name}, seed {seed}: {failure}");
                }
                else if (allocated > MostBytes && allocated > MostBytes + Allowance(mutant))
                {
                    faults.TryAdd("memory", $"{Name}, seed {seed}: {allocated} bytes were allocated.");
                }
            }
        }
    }

    private static string PlaceOf(Exception failure) =>
        $"{failure.GetType()} {failure.StackTrace?.Split('\n').FirstOrDefault(line => line.Contains("TexCluster"))}";

    private static int? Setting(string variable) => Environment.GetEnvironmentVariable(variable) is { } text
        ? int.Parse(text, CultureInfo.InvariantCulture)
        : null;
}
