using FastFrame.Sparse;

namespace FastFrame;

/// <summary>Owns a structure's matrix, ordering and factor. Every analysis asks it for solves, and gets none from a mechanism.</summary>
internal sealed class StiffnessSolver : IDisposable
{
    /// <summary>A pivot this small a share of its diagonal has hardly a digit left in a float.</summary>
    private const double SinglePivotFloor = 1e-6;

    private readonly AnalysisRun run;
    private readonly int expectedLoads;
    private readonly SymmetricMatrix matrix;
    private readonly StiffnessOperator stiffness;
    private SymbolicFactor? symbolic;
    private IFactor? factor;
    private Refinement? refinement;

    /// <summary><paramref name="expectedLoads"/> is about how many right-hand sides will be solved in all.</summary>
    public StiffnessSolver(Structure structure, int expectedLoads, AnalysisRun run)
    {
        (this.run, this.expectedLoads) = (run, expectedLoads);
        matrix = StiffnessAssembly.Assemble(structure, StiffnessAssembly.Pattern(structure), run.Threads, run.Cancellation);
        double[] diagonal = matrix.Diagonal();
        Mechanisms.ThrowIfLoose(structure, diagonal, matrix.Pattern);
        stiffness = new StiffnessOperator(structure, diagonal, run.Threads);
        run.Statistics.Equations = matrix.Order;
    }

    /// <summary>The first call factorises, and checks the structure even if there are no loads.</summary>
    /// <exception cref="NoSolutionException">The structure is a mechanism, or cannot be told from one.</exception>
    public void Solve(Solution[] solutions)
    {
        if (refinement is null)
            Factorize();
        if (!refinement!.Solve(solutions) && run.Statistics.MixedPrecision)
        {
            FactorizeInDouble();
            refinement.Solve(solutions);
        }
        if (refinement.IsSound)
            return;
        (int node, int component, _) = Mechanisms.Largest(stiffness.Structure, refinement.Remnant);
        throw TooIllConditioned(node, component);
    }

    public void Dispose() => factor?.Dispose();

    private void Factorize()
    {
        if (run.Options.Solver == SolverKind.CSparse && matrix.Order > 0)
        {
            FactorizeByCSparse();
            return;
        }

        if (matrix.Order <= DenseFactor.MostEquations && run.Options is { VectorWidth: VectorWidth.Automatic, Blas: null, AlwaysTrySingle: false })
        {
            Use(new DenseFactor(matrix, run), singlePrecision: false);
            return;
        }

        // A float factor also serves where a double one would not fit.
        Analyze();
        bool single = run.Options.Precision == FactorPrecision.Automatic
            && (run.Options.AlwaysTrySingle || PrecisionChoice.SinglePays(symbolic!, expectedLoads) || symbolic!.Shortage(run.Options.Cholesky) is not null);
        if (!single || TryFactorize(run.Options.Cholesky with { SinglePrecision = true, PivotFloor = SinglePivotFloor }) is not null)
            FactorizeInDouble();
    }

    private void FactorizeByCSparse()
    {
        if (CSparseFactor.TryCreate(matrix, run) is { } second)
        {
            Use(second, singlePrecision: false);
            return;
        }

        // CSparse does not say which pivot failed, so our own factor looks for the mechanism.
        Analyze();
        FactorizeInDouble();
        Solve([]);
        throw new NoSolutionException("CSparse cannot factorise this badly conditioned structure. The default solver can.");
    }

    private void Analyze()
    {
        run.Begin(AnalysisPhase.Order);
        CholeskyOptions options = run.Options.Cholesky;
        symbolic = SymbolicFactor.Analyze(matrix.Pattern, options, run.Cancellation);
        (run.Statistics.FactorEntries, run.Statistics.FactorFlops) = (symbolic.Entries, symbolic.Flops);
        run.Statistics.Kernel = $"vector{(int)options.ChosenWidth}{(options.Blas is null ? "" : "-blas")}";
    }

    private void FactorizeInDouble()
    {
        if (TryFactorize(run.Options.Cholesky with { HoldFailedPivots = true }) is not int overflowed)
            return;
        (int node, int component) = stiffness.Structure.Equations.PlaceOf(overflowed);
        throw TooIllConditioned(node, component);
    }

    /// <summary>Returns the equation whose pivot failed, or null.</summary>
    private int? TryFactorize(CholeskyOptions options)
    {
        factor?.Dispose();
        run.Begin(AnalysisPhase.Factor);
        try
        {
            Use(new SupernodalFactor(symbolic!.Factorize(matrix, options, run, run.Cancellation)), options.SinglePrecision);
            return null;
        }
        catch (NotPositiveDefiniteException failure)
        {
            return failure.Equation;
        }
    }

    private void Use(IFactor made, bool singlePrecision)
    {
        factor = made;
        refinement = new Refinement(stiffness, made, singlePrecision, run);
        run.Statistics.MixedPrecision = singlePrecision;
        run.Begin(AnalysisPhase.Solve);
    }

    private NoSolutionException TooIllConditioned(int node, int component) => new(
        $"The structure is unstable, or too close to it for double precision: the stiffness of {stiffness.Structure.Model.Nodes[node]} in "
        + $"{Components.Movements[component]} is lost in rounding. Look for a mechanism, or for members that are vastly stiffer than their neighbours.");
}
