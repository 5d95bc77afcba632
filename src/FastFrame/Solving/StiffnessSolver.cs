using FastFrame.Sparse;

namespace FastFrame;

/// <summary>Owns a structure's matrix, ordering and factor. Every analysis asks it for solves, and gets none from a mechanism.</summary>
internal sealed class StiffnessSolver : IDisposable
{
    private readonly AnalysisRun run;
    private readonly SymmetricMatrix matrix;
    private readonly StiffnessOperator stiffness;
    private IFactor? factor;
    private Refinement? refinement;

    public StiffnessSolver(Structure structure, AnalysisRun run)
    {
        this.run = run;
        matrix = StiffnessAssembly.Assemble(structure, StiffnessAssembly.Pattern(structure), run.Threads, run.Cancellation);
        double[] diagonal = matrix.Diagonal();
        Mechanisms.ThrowIfLoose(structure, diagonal, matrix.Pattern);
        stiffness = new StiffnessOperator(structure, diagonal, run.Threads);
        run.Statistics.Equations = matrix.Order;
    }

    /// <summary>The first call factorises, and checks the structure even if there are no loads.</summary>
    /// <exception cref="NoSolutionException">The structure is a mechanism, or cannot be told from one.</exception>
    public Solution[] Solve(double[][] loads)
    {
        if (refinement is not null)
            return refinement.Solve(loads);
        if (run.Options.Solver != SolverKind.CSparse || matrix.Order == 0)
            return Start(Factorize(), loads);
        if (CSparseFactor.TryCreate(matrix, run) is { } second)
            return Start(second, loads);

        // CSparse does not say which pivot failed, so our own factor looks for the mechanism.
        Start(Factorize(), []);
        throw new NoSolutionException("CSparse cannot factorise this badly conditioned structure. The default solver can.");
    }

    public void Dispose() => factor?.Dispose();

    private SupernodalFactor Factorize()
    {
        CholeskyOptions options = run.Options.Cholesky with { HoldFailedPivots = true };
        run.Begin(AnalysisPhase.Order);
        var symbolic = SymbolicFactor.Analyze(matrix.Pattern, options, run.Cancellation);
        (run.Statistics.FactorEntries, run.Statistics.FactorFlops) = (symbolic.Entries, symbolic.Flops);
        run.Statistics.Kernel = $"vector{(int)options.ChosenWidth}";

        run.Begin(AnalysisPhase.Factor);
        try
        {
            return new SupernodalFactor(symbolic.Factorize(matrix, options, run, run.Cancellation));
        }
        catch (NotPositiveDefiniteException overflow)
        {
            (int node, int component) = stiffness.Structure.Equations.PlaceOf(overflow.Equation);
            throw TooIllConditioned(node, component);
        }
    }

    private Solution[] Start(IFactor made, double[][] loads)
    {
        factor = made;
        run.Begin(AnalysisPhase.Solve);
        var attempt = new Refinement(stiffness, factor, run);
        Solution[] solutions = attempt.Solve(loads);
        if (!attempt.IsSound)
        {
            (int node, int component, _) = Mechanisms.Largest(stiffness.Structure, attempt.Remnant);
            throw TooIllConditioned(node, component);
        }
        refinement = attempt;
        return solutions;
    }

    private NoSolutionException TooIllConditioned(int node, int component) => new(
        $"The structure is unstable, or too close to it for double precision: the stiffness of {stiffness.Structure.Model.Nodes[node]} in "
        + $"{Components.Movements[component]} is lost in rounding. Look for a mechanism, or for members that are vastly stiffer than their neighbours.");
}
