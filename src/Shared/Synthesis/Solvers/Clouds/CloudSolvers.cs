namespace TexCluster.Synthesis.Solvers.Clouds;

/// <summary>Every solver of the <c>transport</c> command. The first is the default.</summary>
internal static class CloudSolvers
{
    public static IReadOnlyList<ICloudSolver> All { get; } =
    [
        SemidiscreteSolver.Multilayer,
        SemidiscreteSolver.Flat,
        SemidiscreteSolver.Multiscale,
        new ExactSolver(),
        new SinkhornSolver(),
        new MixtureSolver(),
        SlicedSolver.Projection,
        SlicedSolver.Barycenter,
    ];

    public static string Names => string.Join(", ", All.Select(solver => solver.Name));
}
