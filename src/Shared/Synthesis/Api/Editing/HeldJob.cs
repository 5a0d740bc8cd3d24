using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Jobs;
using TexCluster.Synthesis.Jobs.Specs;
using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Options;
using TexCluster.Synthesis.Storage;

namespace TexCluster;

/// <summary>Runs a command's job once, with textures in memory in place of its files.</summary>
internal sealed class HeldJob : IJobFiles, IHeldTextures
{
    /// <summary>With no extension, so that a job takes a material whole.</summary>
    private const string Output = "the result";

    private readonly Dictionary<string, Texture> inputs = [];
    private readonly JobWarnings warnings = new();
    private Func<string[], Texture>? result;

    /// <param name="name">What messages call it.</param>
    /// <returns>That name, for the job, or null if there is no texture.</returns>
    [return: NotNullIfNotNull(nameof(texture))]
    public string? Hold(string name, Texture? texture) =>
        texture is not null && inputs.TryAdd(name, texture) ? name : null;

    /// <param name="given">The command's options, but for its output and revision.</param>
    public Task<Texture> DrawAsync(
        JobCommand command, (JobOption, object?)[] given, EditingOptions options, CancellationToken stop) => RunAsync(
        command, [.. given, (JobOptions.Output, Output), (JobOptions.Revision, (long)options.Revision)], options,
        (_, said) => result!(said), stop);

    /// <param name="finish">Is given the report and the warnings.</param>
    /// <exception cref="ArgumentException">The options do not suit the command or each other.</exception>
    public Task<T> RunAsync<T>(
        JobCommand command,
        (JobOption, object?)[] given,
        WorkOptions? options,
        Func<JobReport, string[], T> finish,
        CancellationToken stop)
    {
        try
        {
            var job = command.With(given).CreateJob();
            return Work.RunAsync(
                options, async executor => finish(await job.RunAsync(this, executor), warnings.ToArray()), stop);
        }
        catch (OptionException refusal)
        {
            throw Work.Refused(refusal, nameof(options));
        }
    }

    public Material MaterialOf(string name) => inputs[name].Material with { Name = name, LeftOut = [] };

    public void KeepDrawn(MapSet set, Image stack) => result = said => new Texture(stack, set) { Warnings = [.. said] };

    public void KeepEdited(MapSet set, Image[] stored) =>
        result = said => new Texture(HeldMaps.OfStored(set, stored), said) { IsEdited = true };

    public void Warn(string sentence) => warnings.Add(sentence);

    IReadOnlyList<string>? IJobFiles.List(string name) => throw NoFiles();

    Stream IJobFiles.OpenInput(string name) => throw NoFiles();

    Stream IJobFiles.CreateOutput(string name) => throw NoFiles();

    void IJobFiles.Close(Stream output) => throw NoFiles();

    private static UnreachableException NoFiles() => new("A job on textures in memory asked for a file.");
}
