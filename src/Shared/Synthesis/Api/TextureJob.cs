using System.Collections.Immutable;
using System.Globalization;
using System.Text.Json;
using TexCluster.Imaging;
using TexCluster.Synthesis.Disk;
using TexCluster.Synthesis.Jobs;
using TexCluster.Synthesis.Jobs.Specs;
using TexCluster.Synthesis.Options;
using TexCluster.Transport;

namespace TexCluster;

/// <summary>
/// Any job of the <c>texcluster</c> command, from files to files, with any of its options. They have the names of the
/// HTTP API's fields or of the flags, such as "input", "output" and "make-tile". It is immutable.
/// </summary>
public sealed class TextureJob
{
    private readonly JobCommand command;
    private readonly ImmutableDictionary<string, Func<JobOption, object>> given;

    private TextureJob(JobCommand command, ImmutableDictionary<string, Func<JobOption, object>> given) =>
        (this.command, this.given) = (command, given);

    /// <summary>Starts a job.</summary>
    /// <param name="command">Such as "synth", "fill" or "score".</param>
    /// <returns>A job with no option set.</returns>
    /// <exception cref="ArgumentException">There is no such command.</exception>
    public static TextureJob Of(string command) => new(
        JobCommands.All.FirstOrDefault(known => known.Name == command) ?? throw new ArgumentException(
            $"{command} is not a command. Use {string.Join(", ", JobCommands.All.Select(known => known.Name))}.",
            nameof(command)),
        []);

    /// <summary>Reads what <see cref="ToJson"/> or a seed node wrote.</summary>
    /// <param name="json">A job's spec.</param>
    /// <returns>The job.</returns>
    /// <exception cref="ArgumentException">It is no spec, or has a wrong value.</exception>
    public static TextureJob FromJson(string json)
    {
        ArgumentNullException.ThrowIfNull(json);
        var spec = Checked(() => SpecJson.Read(JsonElement.Parse(json)));
        return new(
            spec.Command,
            spec.Values.ToImmutableDictionary(
                pair => pair.Option.Name, pair => (Func<JobOption, object>)(_ => pair.Value)));
    }

    /// <summary>Sets an option.</summary>
    /// <param name="option">Its name.</param>
    /// <param name="values">
    /// What would follow it in the command: nothing for a flag, and several for a list of files.
    /// </param>
    /// <returns>A new job, with its other options as they were.</returns>
    public TextureJob With(string option, params string[] values)
    {
        ArgumentNullException.ThrowIfNull(option);
        string[] words = values is [] ? [] : Arguments.Items(values);
        var name = option.Replace('_', '-');
        return new(command, given.SetItem(name, known => known.Kind == OptionKind.Flag && words is not []
            ? throw new OptionException($"{known} takes no value. Leave it out to switch it off.")
            : known.Parse(words)));
    }

    /// <summary>Sets an option that takes a number, or a square size.</summary>
    /// <param name="option">Its name.</param>
    /// <param name="value">The number.</param>
    /// <returns>A new job, with its other options as they were.</returns>
    public TextureJob With(string option, decimal value) => With(option, value.ToString(CultureInfo.InvariantCulture));

    /// <summary>Gives the job as the <c>spec</c> of the HTTP API, with every default resolved.</summary>
    /// <returns>One JSON object.</returns>
    /// <exception cref="ArgumentException">An option is missing, unknown or out of range.</exception>
    public string ToJson() => SpecJson.Write(Checked(Resolve)).GetRawText();

    /// <summary>Runs the job on this machine. Its files appear whole or not at all.</summary>
    /// <param name="options">The threads and a listener, or null for the defaults.</param>
    /// <param name="cancellationToken">Stops the work, and leaves no file.</param>
    /// <returns>What the command would report.</returns>
    /// <exception cref="ArgumentException">An option is missing, unknown or out of range.</exception>
    /// <exception cref="InvalidInputException">An input cannot be used, or an output cannot be written.</exception>
    public Task<TextureJobReport> RunAsync(WorkOptions? options = null, CancellationToken cancellationToken = default)
    {
        var job = Checked(() => Resolve().CreateJob());
        return Work.RunAsync(
            options,
            async executor =>
            {
                using var files = new LocalFiles(job.Inputs, job.Outputs);
                var report = await job.RunAsync(files, executor);
                cancellationToken.ThrowIfCancellationRequested();
                files.Commit();
                return new TextureJobReport(report with { Warnings = files.Warnings.ToArray() });
            },
            cancellationToken);
    }

    private static T Checked<T>(Func<T> step)
    {
        try
        {
            return step();
        }
        catch (Exception refusal) when (refusal is BadInputException or JsonException)
        {
            var named = refusal as OptionException;
            throw new ArgumentException(
                named?.In(option => $"\"{option.Name}\"") ?? refusal.Message, named?.Option?.Name, refusal);
        }
    }

    private JobSpec Resolve() => command.Read(given, (option, read) => read(option));
}

/// <summary>What a <see cref="TextureJob"/> did.</summary>
public sealed class TextureJobReport
{
    internal TextureJobReport(JobReport report)
    {
        (Summary, Warnings) = (report.Summary, [.. report.Warnings]);
        Figures = report.Facts.Where(fact => fact.Number is not null).DistinctBy(fact => fact.Name)
            .ToImmutableDictionary(fact => fact.Name, fact => fact.Number!.Value);
    }

    /// <summary>The line that the command prints.</summary>
    public string Summary { get; }

    /// <summary>A sentence for each thing that was repaired, left out or lost.</summary>
    public ImmutableArray<string> Warnings { get; }

    /// <summary>The numbers of the command's <c>--json</c>, such as "width" or "sharpness".</summary>
    public ImmutableDictionary<string, double> Figures { get; }
}
