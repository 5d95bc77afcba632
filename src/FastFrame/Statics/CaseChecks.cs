namespace FastFrame;

/// <summary>How well a case's results satisfy equilibrium. Moments count as forces once divided by the size of the structure.</summary>
public sealed class CaseChecks
{
    internal CaseChecks(double residual, double balance, Force loads, Force reactions)
    {
        Residual = residual;
        Balance = balance;
        Loads = loads;
        Reactions = reactions;
    }

    /// <summary>The largest force left unbalanced at a joint, over the largest load or member force.</summary>
    public double Residual { get; }

    /// <summary>The resultant of the loads and the reactions together, over the sum of their magnitudes.</summary>
    public double Balance { get; }

    /// <summary>The resultant of the loads, with its moment about the origin.</summary>
    public Force Loads { get; }

    /// <summary>The resultant of the reactions, with its moment about the origin.</summary>
    public Force Reactions { get; }
}
