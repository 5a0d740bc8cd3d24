using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Rendering;
using TexCluster.Transport.Numerics;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Methods.Sliced;

/// <summary>
/// Alternates projections onto the frames' and the colours' distributions (Rabin et al. 2011, eq. 13-14).
/// </summary>
internal static class SlicedSynthesis
{
    public static async Task<Image> DrawAsync(SlicedModel model, Size size, Rng rng, IExecutor executor)
    {
        var (recipe, channels) = (model.Recipe, model.Palette.GuideChannels);
        var look = SlicedLook.ByRevision[model.Revision];
        var layout = new Blob<PyramidLayout>(new(size, recipe.Scales));
        var colours = new Constraint(model.Colours, recipe.Bases);
        var targets = Array.ConvertAll(model.Blocks, cloud => new Blob<Constraint>(new(cloud, recipe.Bases)));

        var pixels = Points.Allocate((int)size.Area, channels);
        Normal.Fill(rng.For("noise"), 0, pixels.Values);
        colours.Project(pixels, 0, look.LastColourSteps);
        for (var iteration = 0; iteration < recipe.Iterations; iteration++)
        {
            executor.Progress.Report(new StageProgress(Renderer.Stage, iteration, recipe.Iterations));
            var spectra = new Blob<Points>(Planes.Spectra(pixels.Values, size, channels));
            var moves = await executor.RunAllAsync(RoundOf(recipe, iteration).Select(shape => new ProjectFrames(
                layout, spectra, recipe.Shapes[shape], targets[shape], FirstStep(recipe, iteration), recipe.Steps,
                rng.For(iteration).For(shape), model.Revision)));

            // The frame is tight, so adding what the coefficients moved by rebuilds the image from the moved ones.
            var moved = spectra.Value with { Values = [.. spectra.Value.Values] };
            foreach (var move in moves.SelectMany(frames => frames))
            {
                move.AddTo(moved, layout.Value.Pyramid);
            }

            Planes.ToPixels(moved, size, pixels.Values);
            colours.Project(pixels, iteration, iteration == recipe.Iterations - 1 ? look.LastColourSteps : 1);
        }

        return model.Palette.Paint(model.Palette.Restore(pixels, size), model.Format);
    }

    /// <summary>Counted from the end, so that the last iteration is always of the last round.</summary>
    private static int[] RoundOf(SlicedRecipe recipe, int iteration) =>
        recipe.Rounds[^(1 + ((recipe.Iterations - 1 - iteration) % recipe.Rounds.Length))];

    /// <summary>
    /// One more each lap of the rounds, or a shape that only some rounds have would meet only some bases.
    /// </summary>
    private static int FirstStep(SlicedRecipe recipe, int iteration) =>
        (iteration * recipe.Steps) + (recipe.Rounds.Length > 1 ? iteration / recipe.Rounds.Length : 0);
}
