using TexCluster.Imaging;

namespace TexCluster.Synthesis.Solvers.Clouds;

/// <summary>What the solvers that find a whole plan have in common.</summary>
internal static class PlanSolvers
{
    public static void RequirePairs(this CloudProblem problem, long most, string solver)
    {
        var pairs = (long)problem.Source.Count * problem.Target.Count;
        if (pairs > most)
        {
            throw new BadInputException(
                $"{problem.Names[0]} and {problem.Names[1]} make {pairs} pairs of points, and --solver {solver} takes "
                + $"at most {most}. Use fewer points, or --solver multilayer or gmm.");
        }
    }

    public static Fact[] Figures(double cost, long iterations, bool converged) =>
        [Fact.Of("plan_cost", cost), Fact.Of("iterations", iterations), Converged(converged)];

    public static Fact Converged(bool converged) => Fact.Of("converged", converged ? "yes" : "no");
}
