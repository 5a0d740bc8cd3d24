using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Coherent.Grid;
using TexCluster.Synthesis.Coherent.Rendering;
using TexCluster.Synthesis.Rendering;
using TexCluster.Transport.Randomness;
using TexCluster.Transport.Semidiscrete;

namespace TexCluster.Synthesis.Coherent.Training;

internal static class Trainer
{
    public static CoherentModel Train(Image exemplar, Rng rng)
    {
        var count = 1;
        while (Math.Min(exemplar.Width, exemplar.Height) >> count >= Tune.I("top", 24)) count++;
        var pyramid = FeaturePyramid.Build(exemplar, count);
        var levels = new Level[count];
        for (var d = 0; d < count; d++)
        {
            var t = count - 1 - d;
            var stride = Tune.L("stride", "2,2,2,4", t);
            var b = Tune.L("bins", "8", t);
            var table = new PatchTable(new FeatureMap(pyramid[d]), stride, d == 0 ? stride / 2 : Tune.L("margin", "0", t), new Size(b, b));
            var passes = new Pass[Tune.L("passes", "8,6,3,2", t)];
            for (var p = 0; p < passes.Length; p++)
                passes[p] = new Pass(t == 0 ? Tune.L("draws", "256,256,0", p) : Tune.L("fdraws", "0", t), p < Tune.L("jumps", "99", t), p >= Tune.L("shifts", "0", t), p >= Tune.L("skip", "99,99,99,0", t), new int[b * b]);
            var sg = Tune.L("sigma", "25", t) / 10.0;
            levels[d] = new Level(table, [.. Enumerable.Range(0, 8).Select(i => (byte)Math.Max(1, 255 * Math.Exp(-(i - 3.5) * (i - 3.5) / (2 * sg * sg))))], passes.Any(p => p.Jumps) ? SimilarSearch.Find(table, rng.For(d), default) : null, passes);
        }

        var side = Tune.I("field", 96) << (count - 1);
        var canvas = new Canvas(new Size(side, side), rng.For("field"));
        PositionField[] coarser = [];
        for (var d = count - 1; d >= Math.Max(0, count - Tune.I("fit", 3)); d--)
        {
            var level = levels[d];
            var solver = new LevelSolver(levels, d, canvas);
            var field = solver.Start(solver.Grid.Whole, coarser);
            var v = new int[level.Patches.BinCount];
            var shares = new double[v.Length];
            foreach (var key in level.Patches.Keys) if (key != PatchTable.Unusable) shares[PatchTable.BinOf(key)] += 1.0 / level.Patches.Usable.Size.Area;
            for (var p = 0; p < level.Passes.Length; p++)
            {
                var costs = new SparseCosts();
                solver.Matcher(p, level.Passes[p]).Run(field, solver.Grid.Whole, costs);
                v = DualAscent.Fit(costs, shares, v, Tune.I("steps", 20), Tune.L("rate", "15", count - 1 - d) / 100.0).Potentials;
                level.Passes[p] = level.Passes[p] with { Potentials = v };
                field = solver.Matcher(p, level.Passes[p]).Run(field, solver.Grid.Whole);
            }

            coarser = [field];
        }

        return new CoherentModel(exemplar, levels);
    }
}
