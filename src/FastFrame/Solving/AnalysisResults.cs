using System.Collections.Immutable;

namespace FastFrame;

/// <summary>What the results of every analysis have. They are immutable and hold no native memory.</summary>
public abstract class AnalysisResults
{
    private protected AnalysisResults(Model model, IEnumerable<string> warnings, AnalysisStatistics statistics) =>
        (Model, Warnings, Statistics) = (model, [.. warnings], statistics);

    /// <summary>The model that was analysed.</summary>
    public Model Model { get; }

    /// <summary>What an engineer should know before trusting the results. Show them.</summary>
    public ImmutableArray<string> Warnings { get; private protected set; }

    /// <summary>The size and cost of the analysis.</summary>
    public AnalysisStatistics Statistics { get; }
}
