using TexCluster.Synthesis.Methods.Coherent.Elements;
using TexCluster.Synthesis.Methods.Coherent.Lattices;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Models.Styling;
using TexCluster.Synthesis.Options;
using TexCluster.Synthesis.Rendering;
using TexCluster.Synthesis.Solvers.Clouds;
using static TexCluster.Synthesis.Jobs.Specs.SharedOptions;
using static TexCluster.Synthesis.Options.JobOptions;

namespace TexCluster.Synthesis.Jobs.Specs;

/// <summary>Every kind of job, with the options that only it has.</summary>
internal static class JobCommands
{
    public static readonly JobOption Model =
        Input with { Name = "model", ValueName = "MODEL", Help = "A .texmodel file made by train." };

    public static readonly JobOption Samples = new(
        "inputs", OptionKind.Inputs, "INPUTS",
        $"2 to {IMixingMethod.MaxSamples} samples: all images or all materials, of any sizes.")
    {
        IsPositional = true,
        Minimum = 2,
        Maximum = IMixingMethod.MaxSamples,
    };

    public static readonly JobOption Texture =
        new("texture", OptionKind.Input, "INPUT", "The image or material to draw it with.") { IsRequired = true };

    public static readonly JobOption Strength = JobOption.Number(
        "strength", "0 gives the content back, and 1 keeps only its outlines and shapes.", 0, 1,
        StyleJob.DefaultStrength) with
    { ValueName = "0..1" };

    public static readonly JobOption Like =
        new("like", OptionKind.Inputs, "REFERENCE", $"1 to {RecolourJob.MaxReferences} images whose colours it takes.")
        {
            IsRequired = true,
            Minimum = 1,
            Maximum = RecolourJob.MaxReferences,
        };

    public static readonly JobOption Mask =
        new("mask", OptionKind.Input, "MASK", "White marks what to fill. Default: what is transparent.");

    public static readonly JobOption From =
        new("from", OptionKind.Input, "INPUT", "Fill from this sample. Default: the rest of the image.");

    public static readonly JobOption Result =
        Input with { Name = "result", ValueName = "OUTPUT", Help = "The texture made from it." };

    public static readonly JobOption Source = Input with
    {
        Name = "source",
        ValueName = "SOURCE",
        Help = "The points to move: a .npy array with one in each row.",
    };

    public static readonly JobOption Targets = Samples with
    {
        Name = "targets",
        ValueName = "TARGET",
        Help = "The points to move them onto.",
        Minimum = 1,
        Maximum = 1000,
    };

    public static JobCommand Synth { get; } = new JobCommand(
        "synth",
        "Learn a texture from a sample, and draw more of it.",
        "texcluster synth gravel.jpg -o gravel-2k.png --size 2048",
        [Input, Output, .. SharedOptions.Rendering, Guide, .. Reading, .. Preparing, .. Writing, IdMap],
        CreateSynth)
    { TrainingPercent = 10 }.WithMethods(MethodCatalogue.All, "a method");

    public static JobCommand Train { get; } = new JobCommand(
        "train",
        "Learn a texture from a sample, and save the model.",
        "texcluster train gravel.jpg -o gravel.texmodel",
        [
            Input, Output with { ValueName = "MODEL", Help = "The .texmodel file to write." },
            Seed with { Help = "Varies the training. One model serves every seed of render." },
            .. Reading, .. Preparing,
        ],
        spec => new TrainJob(
            spec.Get<string>(Input), spec.Get<string>(Output), spec.ReadMethod(), spec.Get<ulong>(Seed))
        {
            Reading = spec.ReadInput(),
        })
    { TrainingPercent = 100 }.WithMethods(MethodCatalogue.All, "a method");

    public static JobCommand Render { get; } = new(
        "render",
        "Draw a texture, or a window of one, from a saved model.",
        "texcluster render gravel.texmodel -o corner.png --size 65536 --window 0,0,1920x1080",
        [Model, Output, .. SharedOptions.Rendering, Udim, .. Writing, IdMap],
        spec => spec.Find<int[]>(Udim) is { } tiles
            ? new UdimJob(
                spec.Get<string>(Model), spec.Get<string>(Output), new UdimTiles(tiles), spec.ReadRendering(),
                spec.ReadWriting())
            : new RenderJob(spec.Get<string>(Model), spec.Get<string>(Output), spec.ReadRendering())
            { Writing = spec.ReadWriting() });

    public static JobCommand Transport { get; } = new(
        "transport",
        "Move one point cloud onto another by optimal transport.",
        "texcluster transport source.npy target.npy -o moved.npy",
        [
            Source, Targets, Output with { Help = "The .npy file of moved points to write." }, TargetWeights,
            JobOptions.Weights with
            {
                Help = "sliced-barycenter: Each cloud's share, the source's first. Default: equal shares.",
            },
            Seed with { Help = "Varies the solver's samples." },
            JobOption.Choice(
                Solver.Name, "a solver", $"One of {CloudSolvers.Names}.",
                [.. CloudSolvers.All.Select(solver => solver.Name)],
                CloudSolvers.All[0].Name),
        ],
        spec => new TransportJob(
            [spec.Get<string>(Source), .. spec.Get<string[]>(Targets)], spec.Find<string>(TargetWeights),
            spec.Get<string>(Output), spec.Get<string>(Solver),
            spec.VariantValues.ToDictionary(pair => pair.Option.Name, pair => Convert.ToDouble(pair.Value, null)),
            spec.Get<ulong>(Seed), spec.Find<double[]>(JobOptions.Weights)))
    {
        Selector = Solver.Name,
        Variants = [.. CloudSolvers.All.Select(solver => new Variant(solver.Name, solver.Options))],
    };

    public static JobCommand Mix { get; } = new JobCommand(
        "mix",
        "Draw a texture that lies between two or more samples.",
        "texcluster mix gravel.jpg moss.jpg -o mossy.png --weights 0.7,0.3",
        [
            Samples, Output with { Help = $"{Output.Help} Or a .texmodel file for render." },
            JobOptions.Weights, Steps, Map,
            .. SharedOptions.Rendering, .. Reading, EvenLight, .. Writing,
        ],
        CreateMix)
    { TrainingPercent = 50 }.WithMethods(MethodCatalogue.All.OfType<IMixingMethod>(), "a method that can mix");

    public static JobCommand Style { get; } = new JobCommand(
        "style",
        "Redraw a picture in the texture of a sample.",
        "texcluster style cat.jpg --texture gravel.jpg -o gravel-cat.png",
        [
            Input with { ValueName = "CONTENT", Help = "What to redraw: an image or a material." }, Texture, Output,
            Strength, Seed, .. Reading, .. Writing,
        ],
        spec => new StyleJob(
            spec.Get<string>(Input), spec.Get<string>(Texture), spec.Get<string>(Output),
            (float)spec.Get<double>(Strength),
            spec.ReadMethod(), spec.Get<ulong>(Seed))
        {
            Reading = spec.ReadInput(),
            Writing = spec.ReadWriting(),
        })
    { TrainingPercent = 50 }.WithMethods(
        MethodCatalogue.All.OfType<IStylingMethod>(), "a method that can style", LatticeChoice.Option,
        ElementChoice.Option);

    public static JobCommand Recolor { get; } = new(
        "recolor",
        "Give a picture the colours of one or more others.",
        "texcluster recolor street.jpg --like sunset.jpg -o evening.png",
        [
            Input with { ValueName = "IMAGE", Help = "What to recolour: an image or a material." }, Like, Output,
            JobOptions.Weights with
            {
                Help = "Each reference's share, such as 0.7,0.3 or 2,1,1. Default: equal shares.",
            },
            .. Reading, .. Writing, Revision,
        ],
        spec => new RecolourJob(
            spec.Get<string>(Input), spec.Get<string[]>(Like), spec.Get<string>(Output),
            spec.ReadWeights(spec.Get<string[]>(Like).Length))
        {
            Reading = spec.ReadInput(),
            Writing = spec.ReadWriting(),
        });

    public static JobCommand Fill { get; } = new(
        "fill",
        "Fill a hole, or make an image tile, and leave every other pixel as it is.",
        "texcluster fill wall.png --mask logo.png -o clean.png",
        [
            Input with { ValueName = "IMAGE", Help = "What has the hole: an image or a material." }, Output, Mask, From,
            MakeTile, Band, Seed with { Help = "Each seed gives another filling." }, .. Reading, .. Writing, Revision,
        ],
        spec => new FillJob(
            spec.Get<string>(Input), spec.Get<string>(Output), spec.Find<string>(Mask), spec.Find<string>(From),
            spec.Get<bool>(MakeTile), (int?)spec.Find<long?>(Band), spec.Get<ulong>(Seed))
        {
            Reading = spec.ReadInput(),
            Writing = spec.ReadWriting(),
            Revision = spec.Revision,
        })
    { TrainingPercent = 80 };

    /// <summary>Scores are compared between runs, so they use one fixed sample whatever the seed.</summary>
    public static JobCommand Score { get; } = new(
        "score",
        "Measure how well a texture matches its sample.",
        "texcluster score gravel.jpg gravel-2k.png",
        [
            Input with { Help = "The sample." }, Result,
            Seed with { Help = "Accepted as on every command, and changes no score." },
        ],
        spec => new ScoreJob(spec.Get<string>(Input), spec.Get<string>(Result)));

    public static JobCommand Info { get; } = new(
        "info",
        "Say how an image, a material or a model is understood.",
        "texcluster info gravel.texmodel",
        [
            Input with
            {
                ValueName = "FILE",
                Help = "An image, a folder or .zip of a material's maps, or a .texmodel file.",
            },
            Role,
            ElementChoice.Option with
            {
                ValueName = "IMAGE", Default = null, Help = "Find the elements whose joints are white in this image.",
            },
            Preview with { Help = "Also draw the elements, or else the lattice, over the sample." },
        ],
        spec => new InfoJob(spec.Get<string>(Input), spec.ReadInput())
        {
            Preview = spec.Find<string>(Preview),
            FindsElements = spec.Find<string>(ElementChoice.Option) != ElementChoice.NoneWord,
        });

    public static IReadOnlyList<JobCommand> All { get; } =
        [Synth, Train, Render, Transport, Mix, Style, Recolor, Fill, Score, Info];

    private static IJob CreateSynth(JobSpec spec)
    {
        var synth = new SynthJob(
            spec.Get<string>(Input), spec.Get<string>(Output), spec.ReadMethod(), spec.ReadRendering())
        {
            Reading = spec.ReadInput(),
            Writing = spec.ReadWriting(),
        };
        return spec.Find<string[]>(Guide) is [var from, var to] ? new GuidedJob(synth, from, to) : synth;
    }

    private static IJob CreateMix(JobSpec spec)
    {
        var (samples, output) = (spec.Get<string[]>(Samples), spec.Get<string>(Output));
        var weighing = Array.FindAll([Map, JobOptions.Weights, Steps], option => spec.Find<object>(option) is not null);
        if (weighing is [var one, var other, ..])
        {
            throw new OptionException($"{one} gives the weights, and so does {other}. Keep one.");
        }

        if (spec.ReadInput().Joints is { } joints)
        {
            throw new OptionException(
                $"{ElementChoice.Option} {joints} marks the joints of one sample, and a mix has several. "
                + $"Use {ElementChoice.AutoWord} or {ElementChoice.NoneWord}.");
        }

        return spec.Find<long?>(Steps) is { } steps
            ? new SheetJob(samples, output, (int)steps, spec.ReadMethod(), spec.ReadRendering())
            {
                Reading = spec.ReadInput(),
                Writing = spec.ReadWriting(),
            }
            : new MixJob(samples, output, spec.ReadWeights(samples.Length), spec.ReadMethod(), spec.ReadRendering())
            {
                Map = spec.Find<string>(Map),
                Reading = spec.ReadInput(),
                Writing = spec.ReadWriting(),
            };
    }
}
