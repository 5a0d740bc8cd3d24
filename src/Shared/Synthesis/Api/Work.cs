using TexCluster.Imaging;
using TexCluster.Synthesis.Disk;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Options;

namespace TexCluster;

/// <summary>Runs the product's plans for the public API, and turns their refusals into its exception.</summary>
internal static class Work
{
    /// <summary>The plan runs off the caller's thread, so that it never waits for a user interface.</summary>
    public static Task<T> RunAsync<T>(WorkOptions? options, Func<IExecutor, Task<T>> plan, CancellationToken stop) =>
        Task.Run(
            async () =>
            {
                var threads = options?.Threads ?? Environment.ProcessorCount;
                using var executor = new LocalExecutor(threads, new Relay(options?.Progress), stop);
                try
                {
                    return await plan(executor);
                }
                catch (BadInputException refusal)
                {
                    throw Published(refusal);
                }
            },
            stop);

    public static T Run<T>(Func<T> step)
    {
        try
        {
            return step();
        }
        catch (BadInputException refusal)
        {
            throw Published(refusal);
        }
    }

    /// <param name="write">It must have finished when it returns, as with the inline executor.</param>
    public static SavedFiles Save(string path, Func<LocalFiles, Task<string[]>> write, CancellationToken stop) =>
        Run(() => SaveAsync(path, write, stop).GetAwaiter().GetResult());

    /// <summary>Names the files that a step wrote, once it has ended well.</summary>
    public static async Task<SavedFiles> SaveAsync(
        string path, Func<LocalFiles, Task<string[]>> write, CancellationToken stop)
    {
        using var files = new LocalFiles([], [path]);
        var names = await write(files);
        stop.ThrowIfCancellationRequested();
        files.Commit();
        return new SavedFiles(names, files.Warnings.ToArray());
    }

    /// <summary>Files for a plan that only warns.</summary>
    public static LocalFiles NoFiles() => new([], []);

    /// <summary>A refusal that calls each option by the property that sets it, such as MakeTile.</summary>
    public static ArgumentException Refused(OptionException refusal, string parameter) => new(
        refusal.In(option =>
            string.Concat(option.Name.Split('-').Select(word => char.ToUpperInvariant(word[0]) + word[1..]))),
        parameter,
        refusal);

    private static InvalidInputException Published(BadInputException refusal) => new(refusal.Message, refusal);

    private sealed class Relay(IProgress<WorkProgress>? listener) : IProgress<StageProgress>
    {
        public void Report(StageProgress value) => listener?.Report(new WorkProgress(value));
    }
}
