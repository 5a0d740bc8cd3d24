using TexCluster.Synthesis.Editing.Filling.Quilting;

namespace TexCluster.Tests.Synthesis.Editing.Filling.Quilting;

public sealed class MinimumCutTests
{
    [Fact]
    public void The_cut_costs_as_little_as_the_best_of_all_partitions()
    {
        const int Columns = 4, Rows = 3, Side = Columns + 2, Count = Columns * Rows;
        static int NodeOf(int i) => (((i / Columns) + 1) * Side) + (i % Columns) + 1;
        var (random, cut) = (new Random(1), new MinimumCut());
        for (var trial = 0; trial < 200; trial++)
        {
            var costs =
                Enumerable.Range(0, Count).Select(_ => (Kept: random.Next(20), Taken: random.Next(20))).ToList();
            var edges = Enumerable.Range(0, Count)
                .SelectMany(i => new[] { (From: i, To: i + 1, Direction: 0), (From: i, To: i + Columns, Direction: 1) })
                .Where(edge => edge.To < Count && (edge.Direction == 1 || edge.To % Columns != 0))
                .Select(edge => (edge.From, edge.To, edge.Direction, Ahead: random.Next(9), Back: random.Next(9)))
                .ToList();
            cut.Reset(Side);
            foreach (var (i, cost) in costs.Index())
            {
                cut.AddCosts(NodeOf(i), cost.Kept, cost.Taken);
            }

            edges.ForEach(edge => cut.Join(NodeOf(edge.From), edge.Direction, edge.Ahead, edge.Back));
            cut.Solve();

            var found = Enumerable.Range(0, Count).Sum(i => cut.IsTaken(NodeOf(i)) ? 1 << i : 0);
            Assert.Equal(Enumerable.Range(0, 1 << Count).Min(CostOf), CostOf(found));

            int CostOf(int taken) => costs.Select((cost, i) => ((taken >> i) & 1) == 1 ? cost.Taken : cost.Kept).Sum()
                + edges.Sum(edge => ((taken >> edge.From) & 1, (taken >> edge.To) & 1) switch
                {
                    (0, 1) => edge.Ahead,
                    (1, 0) => edge.Back,
                    _ => 0,
                });
        }
    }
}
