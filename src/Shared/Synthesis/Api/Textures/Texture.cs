using System.Collections.Immutable;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Disk;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Jobs;
using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Materials.Reading;

namespace TexCluster;

/// <summary>
/// One image, or the maps of a PBR material, in memory. It is immutable, so any number of threads may use it.
/// </summary>
public sealed partial class Texture
{
    /// <summary>What a model drew, which is what the command would have encoded. Null for a sample.</summary>
    private readonly Image? drawn;

    private readonly Lazy<Material> material;
    private readonly Lazy<ImmutableArray<TextureMap>> maps;
    private readonly MapSet set;
    private readonly Size size;

    internal Texture(Image drawn, MapSet set)
        : this(drawn.Size, set, () => HeldMaps.Split(drawn, set)) => this.drawn = drawn;

    internal Texture(Material read, IEnumerable<string> warnings)
        : this(read.Size, read.Set, () => read) => Warnings = [.. warnings];

    private Texture(Size size, MapSet set, Func<Material> split)
    {
        (this.size, this.set, material) = (size, set, new(split));
        maps = new(() => [.. set.Maps.Zip(Material.Images, (map, image) => new TextureMap(map, image))]);
    }

    /// <summary>The width in pixels. For a material it is that of the largest map.</summary>
    public int Width => size.Width;

    /// <summary>The height in pixels. For a material it is that of the largest map.</summary>
    public int Height => size.Height;

    /// <summary>Whether it is a folder of maps, and not one image.</summary>
    public bool IsMaterial => set.IsFolder;

    /// <summary>The pixels: one map for an image, and for a material one for each file, colour first.</summary>
    public ImmutableArray<TextureMap> Maps => maps.Value;

    /// <summary>A sentence for each thing that was repaired or left out, in loading or in making it.</summary>
    public ImmutableArray<string> Warnings { get; internal init; } = [];

    internal Material Material => material.Value;

    /// <summary>Whether it is another with a part changed, so that saving must keep the rest exactly.</summary>
    internal bool IsEdited { get; init; }

    /// <summary>Reads an image, or a folder of a material's maps, as the command does.</summary>
    /// <param name="path">
    /// A PNG, JPEG, TIFF, OpenEXR, TGA, BMP, WebP or Radiance HDR file of up to 16,384 pixels a side, or a folder or
    /// ZIP archive of them that holds one material, such as rock_color.png and rock_normal.png.
    /// </param>
    /// <returns>The samples, at the depth of their files.</returns>
    /// <exception cref="InvalidInputException">It is missing, damaged or too large, or is no image.</exception>
    public static Texture Load(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        return Work.Run(() =>
        {
            using var files = new LocalFiles([path], []);
            var read = new MaterialReader(files, RoleChoices.None, threads: 1) { WarnsOfLeftOut = false }
                .ReadAll([path])[0];
            var left = read.LeftOut.Select(entry => entry.Sentence);

            // The files may be gone by the time that signed normals are wanted as they were stored.
            Image[] stored = [.. Enumerable.Range(0, read.Images.Length).Select(read.Stored)];
            return new Texture(read with { Reread = map => stored[map] }, files.Warnings.ToArray().Concat(left));
        });
    }

    /// <summary>Copies an image of 8-bit sRGB samples.</summary>
    /// <param name="samples">Rows from top to bottom, each pixel's channels together, with no padding.</param>
    /// <param name="width">From 1 to 16,384.</param>
    /// <param name="height">From 1 to 16,384.</param>
    /// <param name="channels">1 for grey, 2 for grey and alpha, 3 for RGB, or 4 for RGBA, not premultiplied.</param>
    /// <returns>A texture of one colour map.</returns>
    /// <exception cref="ArgumentException">The samples are not as described.</exception>
    public static Texture FromPixels(ReadOnlySpan<byte> samples, int width, int height, int channels) =>
        new(HeldMaps.Copy(samples, width, height, channels, SampleType.UInt8), []);

    /// <summary>Copies an image of 16-bit sRGB samples.</summary>
    /// <param name="samples">Rows from top to bottom, each pixel's channels together, with no padding.</param>
    /// <param name="width">From 1 to 16,384.</param>
    /// <param name="height">From 1 to 16,384.</param>
    /// <param name="channels">1 for grey, 2 for grey and alpha, 3 for RGB, or 4 for RGBA, not premultiplied.</param>
    /// <returns>A texture of one colour map.</returns>
    /// <exception cref="ArgumentException">The samples are not as described.</exception>
    public static Texture FromPixels(ReadOnlySpan<ushort> samples, int width, int height, int channels) =>
        new(HeldMaps.Copy(samples, width, height, channels, SampleType.UInt16), []);

    /// <summary>Copies an image of linear float samples, which must be finite and may lie outside 0 to 1.</summary>
    /// <param name="samples">Rows from top to bottom, each pixel's channels together, with no padding.</param>
    /// <param name="width">From 1 to 16,384.</param>
    /// <param name="height">From 1 to 16,384.</param>
    /// <param name="channels">1 for grey, 2 for grey and alpha, 3 for RGB, or 4 for RGBA, not premultiplied.</param>
    /// <returns>A texture of one colour map.</returns>
    /// <exception cref="ArgumentException">The samples are not as described.</exception>
    public static Texture FromPixels(ReadOnlySpan<float> samples, int width, int height, int channels) =>
        new(HeldMaps.Copy(samples, width, height, channels, SampleType.Float32), []);

    /// <summary>
    /// Learns this texture and draws more of it, as <c>texcluster synth</c> does. To draw several, train a
    /// <see cref="TextureModel"/> once.
    /// </summary>
    /// <param name="options">The method and what to draw, or null for the defaults.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <returns>A texture with the same maps.</returns>
    /// <exception cref="ArgumentException">The size and the window do not suit each other.</exception>
    /// <exception cref="InvalidInputException">The method cannot use this sample, or draw that size.</exception>
    public Task<Texture> SynthesizeAsync(
        SynthesisOptions? options = null, CancellationToken cancellationToken = default)
    {
        options ??= new SynthesisOptions();

        // A wrong window is refused before any time goes into training.
        RenderingOptions.Resolve(options, size);
        var training = new TrainingOptions
        {
            Method = options.Method,
            Revision = options.Revision,
            Threads = options.Threads,
            Progress = options.Progress,
        };
        return TrainAndRenderAsync();

        async Task<Texture> TrainAndRenderAsync()
        {
            var model = await TextureModel.TrainAsync(this, training, cancellationToken).ConfigureAwait(false);
            return await model.RenderAsync(options, cancellationToken).ConfigureAwait(false);
        }
    }

    /// <summary>
    /// Writes the image or the maps, on the calling thread. Files appear whole or not at all, and replace any that are
    /// there. A material's maps all get its size, and normals get unit length. But where an edit kept
    /// maps or pixels, each map is written at its own size as it is, and a JPEG becomes a PNG.
    /// </summary>
    /// <param name="path">
    /// For an image, a name that ends in .png, .jpg, .tif, .exr, .tga or .webp. For a material, a folder. Missing
    /// folders are made.
    /// </param>
    /// <param name="options">The depth and the maps' format, or null to follow the sample.</param>
    /// <param name="cancellationToken">Stops the work, and leaves no file.</param>
    /// <returns>The files, and what they could not hold.</returns>
    /// <exception cref="InvalidInputException">The path cannot be written, or cannot hold this texture.</exception>
    /// <exception cref="IOException">The writing failed, as when the disk is full.</exception>
    public SavedFiles Save(string path, SavingOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        var writing = SavingOptions.Resolve(options, set, nameof(options));
        return Work.Save(path, WriteAsync, cancellationToken);

        async Task<string[]> WriteAsync(LocalFiles files)
        {
            var executor = new InlineExecutor(cancellationToken);
            if (IsEdited)
            {
                var output = new EditedOutput(path, Material, writing, files);
                await output.WriteAsync(Material.Stored, () => Material.Stack().Image, executor);
                return output.Names;
            }

            var picture = new PictureOutput(path, set, size, writing, files);
            var stack = drawn ?? Material.Stack().Image;
            await picture.WriteAsync(stack, Window.Whole(size), executor);
            return picture.Names;
        }
    }
}
