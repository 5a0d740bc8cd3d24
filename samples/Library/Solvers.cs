using TexCluster.Transport;

/// <summary>Runs each solver on a problem that is small enough to check by hand.</summary>
internal static class Solvers
{
    public static async Task RunAsync()
    {
        var source = new PointCloud([0, 0, 1, 0, 2, 0, 3, 0], dimension: 2);
        var target = new PointCloud([0, 4, 1, 4, 2, 4, 3, 4], dimension: 2);

        var exact = DiscreteTransport.SolveExact(source, target.WithWeights([2, 0, 0, 2]));
        Console.WriteLine($"{exact.Cost:F2} {exact.Plan[1].Source}->{exact.Plan[1].Target}"); // 16.50 1->0

        var entropic = DiscreteTransport.SolveSinkhorn(source, target, new() { Epsilon = 0.1 });
        Console.WriteLine($"{entropic.Cost:F2} {entropic.Converged}"); // 16.00 True

        var sliced = SlicedTransport.Solve(source, target);
        Console.WriteLine($"{sliced.DistanceBefore:F2} {sliced.Distance:F2}"); // 2.83 0.00

        var round = new GaussianMeasure(mean: [0, 0], covariance: [1, 0, 0, 1]);
        var oval = new GaussianMeasure(mean: [3, 0], covariance: [9, 0, 0, 1]);
        var bures = GaussianTransport.Solve(round, oval);
        Console.WriteLine($"{bures.Cost:F2} {bures.Apply(source)[1][0]:F2}"); // 13.00 6.00

        var normal = new GaussianMixture([round], weights: [1]);
        var cells = await SemidiscreteTransport.SolveAsync(normal, target, new() { Layers = 1 });
        Console.WriteLine(string.Join(" ", cells.Assign(new([-1, 0, -0.3, 0, 0.3, 0, 1, 0], 2)))); // 0 1 2 3

        var fit = await GaussianMixtureTransport.FitAsync(source, new() { Components = 1 });
        var mixed = await GaussianMixtureTransport.SolveAsync(fit.Mixture, normal);
        Console.WriteLine($"{mixed.Cost:F2} {fit.Converged}"); // 3.26 True
    }
}
