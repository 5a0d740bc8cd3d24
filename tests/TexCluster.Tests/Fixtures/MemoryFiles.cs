using TexCluster.Imaging.Codecs;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Jobs;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Tests.Fixtures;

/// <summary>Gives a job images for its inputs, and keeps the one picture that it writes.</summary>
internal sealed class MemoryFiles(IJob job, Image[] inputs, Stream output) : IJobFiles
{
    /// <param name="inputs">In the order of <see cref="IJob.Inputs"/>.</param>
    public static async Task<Image> RunAsync(IJob job, Image[] inputs, IExecutor executor = null)
    {
        using var local = Textures.Local();
        using var output = new MemoryStream();
        job.Validate();
        await job.RunAsync(new MemoryFiles(job, inputs, output), executor ?? local);
        output.Position = 0;
        return ImageDecoder.Decode(job.Outputs[0], output);
    }

    public JobWarnings Warnings { get; } = new();

    public IReadOnlyList<string> List(string name) => null;

    public Stream OpenInput(string name)
    {
        var file = new MemoryStream();
        ImageFormats.Write(inputs[job.Inputs.ToList().IndexOf(name)], ImageFormat.Png, file);
        file.Position = 0;
        return file;
    }

    public Stream CreateOutput(string name) => output;

    public void Close(Stream output) => output.Flush();

    public void Warn(string sentence) => Warnings.Add(sentence);
}
