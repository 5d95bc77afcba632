using FastFrame.Sparse;

namespace FastFrame;

/// <summary>Owns a structure's matrix, ordering and factor. Every analysis asks it for solves, and gets none from a mechanism.</summary>
internal sealed class StiffnessSolver : IDisposable
{
    /// <summary>A pivot this small a share of its diagonal has hardly a digit left in a float.</summary>
    private const double SinglePivotFloor = 1e-6;

    /// <summary>A pivot below this share of its diagonal may be a mechanism's.</summary>
    private const double SuspectPivot = 1e-9;

    private const double Shift = 4e-15;
    private const int MostShiftedSteps = 1000;
    private const int MostStaleSteps = 12;

    private readonly AnalysisRun run;
    private readonly int expectedLoads;
    private readonly SymmetricMatrix matrix;
    private readonly double[] diagonal;
    private readonly StiffnessOperator stiffness;
    private SymbolicFactor? symbolic;
    private IFactor? factor;
    private Refinement? refinement;

    /// <summary><paramref name="expectedLoads"/> is about how many right-hand sides will be solved in all.</summary>
    public StiffnessSolver(Structure structure, int expectedLoads, AnalysisRun run)
    {
        (this.run, this.expectedLoads) = (run, expectedLoads);
        run.Begin(AnalysisPhase.Assemble);
        matrix =
            StiffnessAssembly.Assemble(structure, run.Cache.MatrixOf(StiffnessAssembly.Pattern(structure, run.AddsMatrices)), run.Threads, run.Cancellation);
        diagonal = matrix.Diagonal();
        stiffness = new StiffnessOperator(structure, diagonal, run.Threads);
        run.Statistics.Equations = matrix.Order;
    }

    public StiffnessOperator Operator => stiffness;

    public SymmetricMatrix Matrix => matrix;

    private CholeskyOptions SingleOptions => run.Options.Cholesky with { SinglePrecision = true, PivotFloor = SinglePivotFloor };

    private bool IsTiny =>
        matrix.Order <= DenseFactor.MostEquations && run.Options is { VectorWidth: VectorWidth.Automatic, Blas: null, AlwaysTrySingle: false };

    /// <summary>The first call factorises, and checks the structure even if there are no loads.</summary>
    /// <exception cref="NoSolutionException">The structure is a mechanism, or cannot be told from one.</exception>
    public void Solve(Solution[] solutions, double done = 0)
    {
        if (refinement is null)
            Factorize();
        else
            run.Begin(AnalysisPhase.Solve, done);
        if (!refinement!.Solve(solutions) && refinement.IsSinglePrecision)
        {
            FactorizeInDouble();
            refinement.Solve(solutions);
        }
        if (!refinement.IsSound && symbolic is not null)
        {
            FactorizeShifted();
            refinement.Solve(solutions);
        }
        if (refinement.IsSound)
            return;
        (int node, int component, _) = Mechanisms.Largest(stiffness.Structure, refinement.Remnant);
        throw TooIllConditioned(node, component);
    }

    /// <summary>Goes on with the stiffness plus another matrix, or alone again. False, and no factor, if the sum is not positive definite.</summary>
    public bool TryAdd(AddedMatrix? added, bool singlePrecision = false)
    {
        run.Begin(AnalysisPhase.Assemble);
        Dispose();
        (refinement, stiffness.Added) = (null, added);
        Array.Clear(matrix.Values);
        StiffnessAssembly.Assemble(stiffness.Structure, matrix, run.Threads, run.Cancellation);
        if (added is null)
        {
            Solve([]);
            return true;
        }

        added.Value.Assemble(
            stiffness.Structure.Equations, (row, column, value) => matrix.Values[matrix.Pattern.EntryOffset(row, column)] += value, run.Cancellation);
        IFactor? made = null;
        if (run.Options.Solver == SolverKind.CSparse && matrix.Order > 0)
        {
            made = CSparseFactor.TryCreate(matrix, run);
        }
        else if (!IsTiny)
        {
            Analyze();
            return TryFactorize(singlePrecision ? SingleOptions : run.Options.Cholesky) is null;
        }
        else if (new DenseFactor(matrix, run.Options.Cholesky.PivotFloor) is { HasHeldPivots: false } dense)
        {
            made = dense;
        }
        if (made is not null)
            Use(made, singlePrecision: false);
        return made is not null;
    }

    /// <summary>
    /// Solves with the stiffness plus another matrix; false if the sum is not positive definite. If it <paramref name="isNear"/> the
    /// last sum, that factor is tried first. The trial movement then proves the new sum sound, as it does for a float factor.
    /// </summary>
    public bool TrySolve(AddedMatrix added, Solution[] solutions, bool isNear)
    {
        if (isNear && refinement is not null)
        {
            stiffness.Added = added;
            Use(factor!, refinement.IsSinglePrecision);
            refinement.MostSteps = MostStaleSteps;
            if (refinement.Solve(solutions))
                return true;
        }
        if (run.Statistics.MixedPrecision && TryAdd(added, singlePrecision: true) && refinement!.Solve(solutions))
            return true;
        if (!TryAdd(added))
            return false;
        refinement!.Solve(solutions);
        return refinement.IsSound;
    }

    /// <summary>Passes right-hand sides through the factor once, without refinement.</summary>
    public void Precondition(Memory<double>[] columns)
    {
        factor!.Solve(columns, run.Cancellation);
        run.Statistics.SolvePasses++;
    }

    /// <summary>Lists the equations that may belong to mechanisms. Only if there are none can the solver go on to solve.</summary>
    public List<(int Equation, double Diagonal)> FactorizeForSuspects()
    {
        List<int> suspects = LooseEquations.Suspects(stiffness.Structure, diagonal);
        foreach (int loose in suspects)
            matrix.Add(loose, loose, Math.Max(1, diagonal[loose]));
        if (matrix.Order > 0)
        {
            Analyze();
            FactorizeInDouble(SuspectPivot);
            suspects.AddRange(((SupernodalFactor)factor!).HeldEquations);
        }
        return suspects.ConvertAll(equation => (equation, diagonal[equation]));
    }

    public void Dispose() => factor?.Dispose();

    private void Factorize()
    {
        LooseEquations.ThrowIfAny(stiffness.Structure, diagonal);
        if (run.Options.Solver == SolverKind.CSparse && matrix.Order > 0)
        {
            FactorizeByCSparse();
            return;
        }

        if (IsTiny)
        {
            run.Begin(AnalysisPhase.Factor);
            int n = matrix.Order;
            (run.Statistics.FactorEntries, run.Statistics.FactorFlops, run.Statistics.Kernel) = (n * (n + 1) / 2, n * (n + 1) * ((2 * n) + 1) / 6, "dense");
            Use(new DenseFactor(matrix, run.Options.Cholesky.PivotFloor), singlePrecision: false);
            return;
        }

        // A float factor also serves where a double one would not fit.
        Analyze();
        bool single = run.Options.Precision == FactorPrecision.Automatic
            && (run.Options.AlwaysTrySingle || PrecisionChoice.SinglePays(symbolic!, expectedLoads)
                || (!run.Cache.Holds(symbolic!, singlePrecision: false) && symbolic!.Shortage(run.Options.Cholesky) is not null));
        if (!single || TryFactorize(SingleOptions) is not null)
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
        symbolic = run.Cache.Analyze(matrix.Pattern, options, run.Cancellation);
        (run.Statistics.FactorEntries, run.Statistics.FactorFlops) = (symbolic.Entries, symbolic.Flops);
        run.Statistics.Kernel = $"vector{(int)options.ChosenWidth}{(options.Blas is null ? "" : "-blas")}";
    }

    private void FactorizeInDouble(double? pivotFloor = null)
    {
        if (TryFactorize(
            run.Options.Cholesky with { HoldFailedPivots = true, PivotFloor = pivotFloor ?? run.Options.Cholesky.PivotFloor }) is not int overflowed)
        {
            return;
        }

        (int node, int component) = stiffness.Structure.Equations.PlaceOf(overflowed);
        throw TooIllConditioned(node, component);
    }

    /// <summary>
    /// In a chain of tens of thousands of members, rounding outweighs the softest modes and can make them negative. A shift
    /// just above it makes them all too stiff instead, which conjugate gradients mend.
    /// </summary>
    private void FactorizeShifted()
    {
        for (int i = 0; i < diagonal.Length; i++)
            matrix.Add(i, i, Shift * diagonal[i]);
        FactorizeInDouble();
        refinement!.MostSteps = MostShiftedSteps;
    }

    /// <summary>Returns the equation whose pivot failed, or null.</summary>
    private int? TryFactorize(CholeskyOptions options)
    {
        factor?.Dispose();
        run.Begin(AnalysisPhase.Factor);
        try
        {
            Use(run.Cache.Factorize(matrix, options, run), options.SinglePrecision);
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

    /// <summary>Contrasts of stiffness can hide a mechanism, so the geometry has the last word.</summary>
    private NoSolutionException TooIllConditioned(int node, int component)
    {
        Structure structure = stiffness.Structure;
        string lost = $"the stiffness of {structure.Model.Nodes[node]} in {Components.Movements[component]} is lost in rounding.";
        if (structure.IsGeometric)
            return new($"The structure is unstable, or too close to it for double precision: {lost} Look for members that are nearly in line, or vastly shorter than the structure.");
        Dispose();
        using var byGeometry = new StiffnessSolver(structure.Geometric(), 0, run);
        byGeometry.Solve([]);
        return new($"The structure is no mechanism, but too close to one for double precision: {lost} Make members that are vastly stiffer than their neighbours rigid or inextensible.");
    }
}
