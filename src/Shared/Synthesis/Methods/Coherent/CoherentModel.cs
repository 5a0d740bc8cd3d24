using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Materials.Writing;
using TexCluster.Synthesis.Methods.Coherent.Cutting;
using TexCluster.Synthesis.Methods.Coherent.Elements;
using TexCluster.Synthesis.Methods.Coherent.Grid;
using TexCluster.Synthesis.Methods.Coherent.Lattices;
using TexCluster.Synthesis.Methods.Coherent.Painting;
using TexCluster.Synthesis.Methods.Coherent.Placing;
using TexCluster.Synthesis.Methods.Coherent.Rendering;
using TexCluster.Synthesis.Methods.Coherent.Training;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Options;
using TexCluster.Synthesis.Rendering;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Synthesis.Methods.Coherent;

/// <summary>An exemplar, with all that choosing, cutting and painting its pieces needs.</summary>
/// <param name="PieceSide">In pixels. A canvas changes it a little, so that a whole number of pieces fits.</param>
/// <param name="Coarse">What pieces are chosen by.</param>
/// <param name="Fine">What they are cut by.</param>
internal sealed record CoherentModel(
    Image Exemplar, int PieceSide, FeatureMap Coarse, FeatureMap Fine, ToneMap Tones, PlacementRules Rules,
    int Revision) : IModel
{
    /// <summary>How the exemplar repeats, which every block keeps. Null for an irregular texture.</summary>
    public Lattice? Lattice { get; init; }

    /// <summary>Its bricks or stones, which are laid in place of pieces on any canvas that holds them.</summary>
    public IElements? Elements { get; init; }

    /// <summary>Whether it shows something like a network of joints, though it has no elements.</summary>
    public bool MayHaveJoints { get; init; }

    /// <summary>The weights of a material's channels in the features, which a stretched exemplar needs again.</summary>
    public float[] Emphasis { get; init; } = [];

    public string Method => CoherentMethod.MethodName;

    public CoherentLook Look => CoherentLook.ByRevision[Revision];

    public Size ExemplarSize => Exemplar.Size;

    public PixelFormat Format => Exemplar.Format;

    public IEnumerable<Fact> Describe() =>
        [Fact.Of("piece", PieceSide), Fact.Of("lattice", Lattice.TextOf(Lattice)), .. ElementChoice.FactsOf(Elements)];

    /// <summary>Whether that canvas is laid with whole elements, and not quilted.</summary>
    public bool LaysElements(Canvas canvas) => Elements is not null && Elements.Fits(this, canvas);

    public static CoherentModel Read(ModelReader reader, int revision)
    {
        var hasElements = revision > Revisions.First && reader.Skip(ElementFormat.Mark);
        var model = CoherentFormat.Read(reader, revision);
        var found = hasElements ? ElementFormat.Read(reader, model.Exemplar) : default;
        return model with { Elements = found.Elements, MayHaveJoints = found.MayHaveJoints };
    }

    public void Write(ModelWriter writer)
    {
        if (Elements is not null || MayHaveJoints)
        {
            writer.WriteInt(ElementFormat.Mark);
        }

        CoherentFormat.Write(this, writer);
        Elements?.Write(writer);
        if (MayHaveJoints)
        {
            writer.WriteInt((int)ElementKind.None);
        }
    }

    public PieceGrid GridOn(Canvas canvas) => new(canvas.Period, PieceSide, Coarse.Step, Look.BlockSide);

    /// <summary>The same rules for pieces of another size, from the exemplar that the pyramid was made of.</summary>
    public CoherentModel Rescaled(Image exemplar, FeaturePyramid pyramid, PieceScale scale) =>
        TrainCoherent.ModelOf(exemplar, pyramid, scale, Rules, Revision)
            with
        { Emphasis = Emphasis, Lattice = Lattice };

    /// <summary>Chooses and cuts the pieces of one block of a canvas.</summary>
    public PieceBlock Solve(Canvas canvas, int column, int row, params IGuidance[] guidance)
    {
        var grid = GridOn(canvas);
        var (x, y) = (grid.X.Block(column), grid.Y.Block(row));
        var placer = new PiecePlacer(this, LatticeGuidance.After(guidance, this, canvas));
        return Cutter.Cut(Fine, Look, x, y, placer.PlaceAll(x, y, canvas.Rng), Joints.Of(this, canvas));
    }

    public ITilePlanner Plan(Canvas canvas, Window window, StripEncoding encoding, IExecutor executor)
    {
        if (LaysElements(canvas))
        {
            return DrawElements.Plan(this, canvas, null, encoding, executor);
        }

        var suited = Stretching.ToSuit(this, canvas);
        var model = new Blob<IModel>(suited);
        return new StripPlanner(
            suited.GridOn(canvas),
            window,
            run => executor.RunAsync(new SolveBlocks(model, canvas, run)),
            (strip, blocks) => new DrawStrip(model, strip, encoding, blocks));
    }
}
