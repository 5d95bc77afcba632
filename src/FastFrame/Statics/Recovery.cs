namespace FastFrame;

/// <summary>Turns a solution into a case's results, and checks them against equilibrium, member by member.</summary>
internal static class Recovery
{
    /// <summary>The relative error above which a case gets a warning.</summary>
    private const double WarnAbove = 1e-6;

    /// <summary>The relative error above which a case gets no answer.</summary>
    private const double RefuseAbove = 1e-2;

    /// <summary>A hold that carries less than this share of the largest force carries only rounding.</summary>
    private const double IdleShare = 1e-9;

    /// <summary><paramref name="unbalanced"/> is work space, one for each node.</summary>
    public static (CaseResults Results, string? Warning) Run(Structure structure, CaseLoads loads, Solution solution, Vector6[] unbalanced)
    {
        var movements = new Vector6[structure.NodeCount];
        structure.Equations.Expand(solution.Unknowns, movements);
        loads.JointLoads(unbalanced);
        double largestForce = SubtractMemberForces(structure, movements, unbalanced);

        var reactions = new Vector6[structure.Model.Supports.Length];
        Vector6 resultant = default;
        double perSize = 1 / structure.Size, magnitude = loads.Magnitude;
        for (int s = 0; s < reactions.Length; s++)
        {
            Support support = structure.Model.Supports[s];
            Vector6 reaction = default;
            for (Direction rest = support.Fixed; rest != 0; rest &= rest - 1)
                reaction -= unbalanced[support.Node.Index][Components.First(rest)] * Vector6.Unit(Components.First(rest));
            unbalanced[support.Node.Index] += reactions[s] = reaction;
            resultant += reaction.ActingAt(support.Node.Position - structure.Centre);
            magnitude += reaction.Largest(perSize);
        }

        ThrowIfHoldsCarry(structure, loads.Id, movements, unbalanced, largestForce);
        var checks = new CaseChecks(
            Ratio(Largest(unbalanced, perSize), largestForce),
            Ratio((loads.Resultant + resultant).Largest(perSize), magnitude),
            new Force(loads.Resultant.ActingAt(structure.Centre)),
            new Force(resultant.ActingAt(structure.Centre)));
        return (new CaseResults(structure, loads, movements, reactions, checks), Judge(loads.Id, checks, solution.Error));
    }

    private static double Ratio(double part, double whole) => part == 0 ? 0 : part / whole;

    private static double Largest(Vector6[] forces, double perSize)
    {
        double largest = 0;
        foreach (ref readonly Vector6 force in forces.AsSpan())
            largest = Math.Max(largest, force.Largest(perSize));
        return largest;
    }

    /// <summary>Returns the largest joint load or member force.</summary>
    private static double SubtractMemberForces(Structure structure, Vector6[] movements, Vector6[] forces)
    {
        double perSize = 1 / structure.Size, largest = Largest(forces, perSize);
        foreach (ref readonly Element element in structure.Elements.AsSpan())
        {
            element.Resist(movements[element.From], movements[element.To], out Vector6 start, out Vector6 end);
            forces[element.From] -= start;
            forces[element.To] -= end;
            largest = Math.Max(largest, start.Largest(perSize));
        }
        return largest;
    }

    /// <summary>A hold's moment is a load on an idle rotation, unless it is no more than the rounding at the joints.</summary>
    private static void ThrowIfHoldsCarry(Structure structure, string caseId, Vector6[] movements, Vector6[] unbalanced, double largestForce)
    {
        if (structure.Holds.Length == 0)
            return;
        foreach (RotationHold hold in structure.Holds)
            unbalanced[hold.Node] -= hold.Resist(movements[hold.Node]);
        double limit = (IdleShare * largestForce) + (10 * Largest(unbalanced, 1 / structure.Size));
        foreach (RotationHold hold in structure.Holds)
        {
            Vector6 carried = hold.Resist(movements[hold.Node]);
            unbalanced[hold.Node] += carried;
            if (carried.Largest(1 / structure.Size) > limit)
                throw Mechanisms.Loaded(structure, caseId, hold.Node, Enumerable.Range(3, 3).MaxBy(c => Math.Abs(carried[c])));
        }
    }

    private static string? Judge(string caseId, CaseChecks checks, double solutionError)
    {
        double error = Math.Max(solutionError, Math.Max(checks.Residual, checks.Balance));
        if (error <= WarnAbove)
            return null;
        if (!double.IsFinite(error))
            throw new NoSolutionException($"Load case \"{caseId}\" gives numbers too large or too small to compute with. Check its loads and the units.");
        const string Cause = "Members that are very short, or very stiff beside their neighbours, are the usual cause.";
        return error <= RefuseAbove
            ? $"Load case \"{caseId}\" lost digits to rounding: trust only about {(int)-Math.Log10(error)} digits of its largest results. {Cause}"
            : throw new NoSolutionException($"Load case \"{caseId}\" lost all its digits to rounding, so it has no answer that can be trusted. {Cause}");
    }
}
