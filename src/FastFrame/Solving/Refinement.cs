using FastFrame.Sparse;

namespace FastFrame;

/// <summary>
/// Solves with a factor, and improves the answers against the members' own forces until they are exact.
/// The first solve also carries a trial: a random movement under no load. A sound structure brings it back to zero,
/// at a rate that measures the factor's error. What does not go away is a mechanism, whether or not any case loads it.
/// </summary>
internal sealed class Refinement(StiffnessOperator stiffness, IFactor factor, AnalysisRun run)
{
    /// <summary>The relative error at which an answer is left alone; also the chance that the trial misses a mechanism.</summary>
    private const double Tolerance = 1e-9;

    private const int MostSteps = 100;
    private const int LeastOrderForThreads = 2000;

    private double[] block = [];
    private Iterate? trial;

    // The share of an error that one solve leaves.
    private double contraction = 1;

    /// <summary>Whether the trial has shown that the structure is sound and the factor usable.</summary>
    public bool IsSound => trial?.Size <= Tolerance;

    /// <summary>What is left of the trial movement.</summary>
    public Vector6[] Remnant => stiffness.Movements(trial!.Solution, 0);

    /// <summary>The solutions, each with an estimate of its relative error. They mean nothing unless <see cref="IsSound"/>.</summary>
    /// <exception cref="UnstableStructureException">The trial found a mechanism.</exception>
    public Solution[] Solve(double[][] loads)
    {
        Iterate[] iterates = Array.ConvertAll(loads, load => new Iterate(load, null));
        List<Iterate> active = [.. iterates];
        if (trial is null)
            active.Add(trial = new Iterate(null, stiffness.RandomMovement()));

        while (active.Count > 0)
        {
            Step(active);
            if (active[^1] == trial)
                Judge(trial);
            active.RemoveAll(iterate => iterate.IsStuck || iterate.Steps == MostSteps || (iterate == trial ? IsSound : IsExact(iterate)));
        }
        return Array.ConvertAll(iterates, iterate => new Solution(iterate.Solution, Error(iterate)));
    }

    private double Error(Iterate iterate) => iterate.Change * contraction;

    // A small step does not prove a small error where the factor is poor, so an answer takes as many steps as the trial did.
    private bool IsExact(Iterate iterate) => IsSound && iterate.Steps >= trial!.Steps && Error(iterate) <= Tolerance;

    private void Judge(Iterate movement)
    {
        if (movement.Steps == 1)
            contraction = Math.Min(movement.Size, 1);
        if (!IsSound)
            Mechanisms.ThrowIfRigid(stiffness.Structure, Remnant);
    }

    private void Step(List<Iterate> active)
    {
        int order = stiffness.Order, threads = order < LeastOrderForThreads ? 1 : run.Threads;
        if (block.Length < active.Count * order)
            block = GC.AllocateUninitializedArray<double>(checked(active.Count * order));
        Workers.For(active.Count, threads, (k, worker) => active[k].Prepare(stiffness, block.AsSpan(k * order, order), worker));
        factor.Solve(block.AsSpan(0, active.Count * order), run.Cancellation);
        Workers.For(active.Count, threads, (k, worker) => active[k].Advance(stiffness, block.AsSpan(k * order, order), worker));
    }
}

/// <summary>The unknowns for one right-hand side, and an estimate of their relative error.</summary>
internal sealed record Solution(double[] Unknowns, double Error);
