namespace FastFrame;

/// <summary>The steps of an analysis.</summary>
public enum AnalysisPhase
{
    /// <summary>Computing the members' stiffnesses, the matrix and the loads.</summary>
    Assemble,

    /// <summary>Ordering the equations, with the symbolic analysis.</summary>
    Order,

    /// <summary>Factorising the matrix.</summary>
    Factor,

    /// <summary>Solving for the loads, with refinement.</summary>
    Solve,

    /// <summary>Computing forces, reactions and checks.</summary>
    Recover,
}

/// <summary>How far an analysis has come. A phase may come round again.</summary>
/// <param name="Phase">The step under way.</param>
/// <param name="Fraction">How much of it is done, from 0 to 1.</param>
public readonly record struct AnalysisProgress(AnalysisPhase Phase, double Fraction);
