namespace FastFrame;

/// <summary>Combinations by superposition. Their movements are sums, and they are checked against their own loads as any case is.</summary>
internal sealed class Combinations
{
    // Each combination as a factor for each load case, by index.
    private readonly Dictionary<string, SortedDictionary<int, double>> factorsOf = [];

    public Combinations(Model model)
    {
        for (int k = 0; k < model.Cases.Length; k++)
            factorsOf[model.Cases[k].Id] = new() { [k] = 1 };
        foreach (Combination combination in ResultRules.InOrder(model.Combinations))
        {
            SortedDictionary<int, double> sum = factorsOf[combination.Id] = [];
            foreach ((string id, double factor) in combination.Factors)
            {
                foreach ((int k, double inner) in factorsOf[id])
                    sum[k] = sum.GetValueOrDefault(k) + (factor * inner);
            }
        }
    }

    /// <summary><paramref name="work"/> has a place for each node.</summary>
    public CaseResults Combine(Structure structure, StaticSolver solver, string id, CaseResults[] cases, int threads, Vector6[] work)
    {
        var movements = new Vector6[structure.NodeCount];
        double error = 0, scale = 0;
        foreach ((int k, double factor) in factorsOf[id])
        {
            for (int node = 0; node < movements.Length; node++)
                movements[node] += factor * cases[k].Movements[node];
            (error, scale) = (Math.Max(error, cases[k].Checks.SolutionError), Math.Max(scale, Math.Abs(factor) * cases[k].Checks.ForceScale));
        }
        var loads = new CaseLoads(structure, id, [.. factorsOf[id].Select(term => (structure.Model.Cases[term.Key], term.Value))], threads);
        return solver.Recover(loads, new Movements(movements), work, error, scale);
    }
}
