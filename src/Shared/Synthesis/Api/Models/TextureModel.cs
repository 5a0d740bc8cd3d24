using System.Collections.Immutable;
using TexCluster.Synthesis.Disk;
using TexCluster.Synthesis.Jobs;
using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Options;
using TexCluster.Synthesis.Rendering;
using TexCluster.Transport;

namespace TexCluster;

/// <summary>
/// A learnt texture, from which pictures of any size are drawn. It is immutable, so any number of threads may use it.
/// </summary>
public sealed class TextureModel
{
    private readonly IModel model;
    private readonly MapSet set;

    private TextureModel(StoredModel stored, string[] warnings)
    {
        (model, set) = stored;
        Warnings = [.. warnings];
    }

    /// <summary>The <see cref="TextureMethod.Name"/> of the method that learnt it.</summary>
    public string MethodName => model.Method;

    /// <summary>The revision of the look that it was learnt with, and always draws. The first release's is 1.</summary>
    public int Revision => model.Revision;

    /// <summary>The width of its sample, or of a blend's first sample that has a weight.</summary>
    public int SampleWidth => model.ExemplarSize.Width;

    /// <summary>The height of its sample, or of a blend's first sample that has a weight.</summary>
    public int SampleHeight => model.ExemplarSize.Height;

    /// <summary>Whether it draws a folder of maps, and not one image.</summary>
    public bool IsMaterial => set.IsFolder;

    /// <summary>A sentence for each thing that mixing left out or could not reconcile. They are not saved.</summary>
    public ImmutableArray<string> Warnings { get; }

    /// <summary>Learns a texture, as <c>texcluster train</c> does.</summary>
    /// <param name="sample">An image or a material.</param>
    /// <param name="options">The method and its seed, or null for the defaults.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <returns>The model.</returns>
    /// <exception cref="InvalidInputException">The sample is too small or too large for the method.</exception>
    public static Task<TextureModel> TrainAsync(
        Texture sample, TrainingOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(sample);
        return LearnAsync([sample], Weights.Equal(1), options ?? new TrainingOptions(), cancellationToken);
    }

    /// <summary>Learns a texture that lies between several, as <c>texcluster mix</c> does.</summary>
    /// <param name="samples">2 to 8, of any sizes: all images, or all materials.</param>
    /// <param name="weights">One for each, in any unit. None is negative, and not all are zero.</param>
    /// <param name="options">The method and its seed, or null for the defaults.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <returns>The model of the blend.</returns>
    /// <exception cref="ArgumentException">The number of samples, or a weight, is not as described.</exception>
    /// <exception cref="InvalidInputException">The method cannot mix, or cannot use these samples together.</exception>
    public static Task<TextureModel> MixAsync(
        IEnumerable<Texture> samples,
        IEnumerable<double> weights,
        TrainingOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        var all = Arguments.Items(samples);
        Arguments.Require(
            all.Length is >= 2 and <= IMixingMethod.MaxSamples, nameof(samples),
            $"A mix takes 2 to {IMixingMethod.MaxSamples} samples, not {all.Length}.");

        // They are only checked here, so that the command's own rounding sees the amounts as they were given.
        ArgumentNullException.ThrowIfNull(weights);
        double[] amounts = [.. weights];
        Arguments.Shares(amounts, all.Length, nameof(weights));
        return LearnAsync(all, Weights.Of(amounts), options ?? new TrainingOptions(), cancellationToken);
    }

    /// <summary>Reads a model that the library or the command saved, in this release or an earlier one.</summary>
    /// <param name="path">A .texmodel file.</param>
    /// <returns>The model.</returns>
    /// <exception cref="InvalidInputException">It is missing or damaged, is no model, or is too new.</exception>
    public static TextureModel Load(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        return Work.Run(() =>
        {
            using var input = InputFile.Open(path);
            return new TextureModel(ModelFile.ReadStored(MethodCatalogue.All, path, input), []);
        });
    }

    /// <summary>Writes the model. The file appears whole or not at all, and replaces any that is there.</summary>
    /// <param name="path">A name that ends in .texmodel. Missing folders are made.</param>
    /// <exception cref="ArgumentException">The name has another ending.</exception>
    /// <exception cref="InvalidInputException">The path cannot be written.</exception>
    /// <exception cref="IOException">The writing failed, as when the disk is full.</exception>
    public void Save(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        Arguments.Require(
            ModelFile.IsModelName(path), nameof(path),
            $"{path} is not the name of a model. End it in {ModelFile.Extension}.");
        Work.Save(
            path,
            files =>
            {
                ModelFile.Write(model, files.CreateOutput(path), set);
                return Task.FromResult<string[]>([path]);
            },
            CancellationToken.None);
    }

    /// <summary>Draws a texture, or a window of one, in memory.</summary>
    /// <param name="options">What to draw, or null for the defaults.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <returns>The pixels. Saved, they are the bytes of <c>texcluster render</c>.</returns>
    /// <exception cref="ArgumentException">The size and the window do not suit each other.</exception>
    /// <exception cref="InvalidInputException">The picture would not fit in memory.</exception>
    public Task<Texture> RenderAsync(RenderingOptions? options = null, CancellationToken cancellationToken = default)
    {
        var (canvas, window) = RenderingOptions.Resolve(options, model.ExemplarSize).Resolve(model.ExemplarSize);
        return Work.RunAsync(
            options,
            async executor =>
            {
                Renderer.RequireMemory(
                    window.Size, model.Format, $"Draw a window, or use {nameof(RenderToFileAsync)}.");
                return new Texture(await Renderer.DrawAsync(model, canvas, window, executor), set);
            },
            cancellationToken);
    }

    /// <summary>
    /// Draws a texture, or a window of one, straight into its files, as <c>texcluster render</c> does. Strips are
    /// compressed on all threads, and only those under way are held.
    /// </summary>
    /// <param name="path">As for <see cref="Texture.Save"/>: an image's name, or a material's folder.</param>
    /// <param name="options">What to draw, or null for the defaults.</param>
    /// <param name="saving">The depth and the maps' format, or null to follow the sample.</param>
    /// <param name="cancellationToken">Stops the work, and leaves no file.</param>
    /// <returns>The files, and what they could not hold.</returns>
    /// <exception cref="ArgumentException">The size and the window do not suit each other.</exception>
    /// <exception cref="InvalidInputException">The path cannot be written, or cannot hold this texture.</exception>
    /// <exception cref="IOException">The writing failed, as when the disk is full.</exception>
    public Task<SavedFiles> RenderToFileAsync(
        string path,
        RenderingOptions? options = null,
        SavingOptions? saving = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        var render = RenderingOptions.Resolve(options, model.ExemplarSize);
        var writing = SavingOptions.Resolve(saving, set, nameof(saving));
        return Work.RunAsync(
            options,
            executor => Work.SaveAsync(
                path,
                async files =>
                {
                    var output = TextureOutput.Open(path, render, writing, model.ExemplarSize, set, files);
                    await output.DrawAsync(model, executor);
                    return output.Picture.Names;
                },
                cancellationToken),
            cancellationToken);
    }

    private static Task<TextureModel> LearnAsync(
        Texture[] samples, Weights weights, TrainingOptions options, CancellationToken cancellation) => Work.RunAsync(
        options,
        async executor =>
        {
            using var files = Work.NoFiles();
            var materials = Array.ConvertAll(samples, sample => sample.Material);
            var reading = InputSettings.Default with { EvensLight = options.EvenLight };
            var names = Array.ConvertAll(materials, material => material.Name);
            var recipe = new ModelRecipe(
                names, weights, options.Method.Settings with { Revision = options.Revision }, reading);

            var inputs = await MixInputs.PrepareAsync(
                materials, weights.Used, reading, options.Method.Settings.Revision, files, executor);
            var learnt = await recipe.LearnAsync(inputs, options.Seed, executor);
            return new TextureModel(new StoredModel(learnt, inputs.Set), files.Warnings.ToArray());
        },
        cancellation);
}
