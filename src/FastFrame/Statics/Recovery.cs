using System.Runtime.CompilerServices;

namespace FastFrame;

/// <summary>Turns the nodes' movements into a case's results, and checks them against equilibrium, member by member.</summary>
/// <param name="structure">What moved.</param>
/// <param name="loads">What moved it.</param>
/// <param name="movements">By node, settlements included.</param>
/// <param name="unbalanced">Work space, one for each node.</param>
internal sealed class Recovery(Structure structure, CaseLoads loads, Vector6[] movements, Vector6[] unbalanced)
{
    /// <summary>A hold that carries less than this share of the largest force carries only rounding.</summary>
    private const double IdleShare = 1e-9;

    /// <summary>Forces within this factor of the residual are themselves rounding.</summary>
    private const double NoiseFactor = 1e4;

    private readonly double perSize = 1 / structure.Size;

    /// <summary><paramref name="leastScale"/> is the force beside which rounding is judged if the results hold none larger.</summary>
    public CaseResults Run(double solutionError, double leastScale = 0)
    {
        loads.NodeLoads(unbalanced);
        double largest = Math.Max(SubtractMemberForces(), loads.Totals.Largest);
        var reactions = new Vector6[structure.Model.Supports.Length];
        largest = Math.Max(largest, SubtractSpringForces(reactions));

        Vector6 resultant = default;
        double magnitude = loads.Totals.Magnitude;
        for (int s = 0; s < reactions.Length; s++)
        {
            Support support = structure.Model.Supports[s];
            Vector6 held = -structure.Equations.Only(support.Node.Index, support.Fixed, unbalanced[support.Node.Index]);
            unbalanced[support.Node.Index] += held;
            reactions[s] += held;
            resultant += reactions[s].ActingAt(support.Node.Position - structure.Centre);
            magnitude += reactions[s].Largest(perSize);
        }

        // A determinate structure takes imposed movements without force. Its rounding is judged beside the force that its softest part would feel.
        double residual = LargestUnbalanced(), scale = Math.Max(largest, leastScale);
        if (loads.Totals.Imposed > 0 && largest <= NoiseFactor * residual)
            scale = Math.Max(scale, loads.Totals.Imposed * Softest());
        ThrowIfHoldsCarry(scale);
        var checks = new CaseChecks(
            Ratio(residual, scale),
            Ratio((loads.Totals.Resultant + resultant).Largest(perSize), Math.Max(magnitude, scale)),
            new Force(loads.Totals.Resultant.ActingAt(structure.Centre)),
            new Force(resultant.ActingAt(structure.Centre)),
            solutionError,
            scale);
        return new CaseResults(structure, loads, movements, reactions, checks);
    }

    private static double Ratio(double part, double whole) => part == 0 ? 0 : part / whole;

    private double LargestUnbalanced()
    {
        double largest = 0;
        foreach (ref readonly Vector6 force in unbalanced.AsSpan())
            largest = Math.Max(largest, force.Largest(perSize));
        return largest;
    }

    private double Softest()
    {
        double softest = double.MaxValue;
        foreach (ref readonly Element element in structure.Elements.AsSpan())
            softest = Math.Min(softest, element.Softest);
        foreach (SpringElement spring in structure.Springs)
            softest = Math.Min(softest, spring.IsRotational ? spring.Stiffness * perSize * perSize : spring.Stiffness);
        return softest;
    }

    /// <summary>Returns the largest force.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double SubtractMemberForces()
    {
        double largest = 0;
        for (int m = 0; m < structure.Elements.Length; m++)
        {
            ref readonly Element element = ref structure.Elements[m];
            element.Resist(movements[element.From], movements[element.To], out Vector6 start, out Vector6 end);
            if (loads.Members.Acts(m))
            {
                element.JointForces(loads.Members.FixedEndForces(m), out Vector6 fixedStart, out Vector6 fixedEnd);
                (start, end) = (start + fixedStart, end + fixedEnd);
            }
            unbalanced[element.From] -= start;
            unbalanced[element.To] -= end;
            largest = Math.Max(largest, start.Largest(perSize));
        }
        return largest;
    }

    /// <summary>The springs of supports are the first part of the reactions. Returns the largest force.</summary>
    private double SubtractSpringForces(Vector6[] reactions)
    {
        double largest = 0;
        foreach (SpringElement spring in structure.Springs)
        {
            spring.AddResistance(movements, -1, unbalanced);
            if (spring.From == SpringElement.Ground)
                reactions[structure.SupportOf[spring.To]] -= spring.Force(movements);
            else
                largest = Math.Max(largest, spring.Force(movements).Largest(perSize));
        }
        if (!loads.HasSettlements)
            return largest;
        foreach ((int node, Vector6 pull) in loads.SpringPulls())
        {
            unbalanced[node] += pull;
            reactions[structure.SupportOf[node]] += pull;
        }
        return largest;
    }

    /// <summary>A hold's moment is a load on an idle rotation, unless it is no more than the rounding at the joints.</summary>
    private void ThrowIfHoldsCarry(double scale)
    {
        if (structure.Holds.Length == 0)
            return;
        foreach (SpringElement hold in structure.Holds)
            hold.AddResistance(movements, -1, unbalanced);
        double limit = (IdleShare * scale) + (10 * LargestUnbalanced());
        foreach (SpringElement hold in structure.Holds)
        {
            if (hold.Force(movements).Largest(perSize) > limit)
                throw Mechanisms.Loaded(structure, loads.Id, hold.To, hold.Direction);
        }
    }
}
