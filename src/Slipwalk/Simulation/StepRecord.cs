namespace Slipwalk;

/// <summary>One touchdown, at the instant that it was located.</summary>
public readonly record struct StepRecord
{
    /// <summary>Its number, from 1.</summary>
    public int Number { get; init; }

    /// <summary>Its time, s.</summary>
    public double Time { get; init; }

    /// <summary>The leg that landed.</summary>
    public Side Leg { get; init; }

    /// <summary>Where it landed, m.</summary>
    public Vec3 Foot { get; init; }

    /// <summary>The step along the heading.</summary>
    public StepAxis Forward { get; init; }

    /// <summary>The step to the heading's left.</summary>
    public StepAxis Lateral { get; init; }

    /// <summary>The measured single support that ended here, s.</summary>
    public double SingleSupportDuration { get; init; }

    /// <summary>The measured double support before that, s; zero for the first step.</summary>
    public double DoubleSupportDuration { get; init; }
}

/// <summary>A touchdown along one horizontal axis, in the terms of the paper's section V-C.</summary>
public readonly record struct StepAxis
{
    /// <summary>x_k, the pre-impact state relative to the foot that was standing.</summary>
    public HlipState State { get; init; }

    /// <summary>u_k, from that foot to the one that landed, m.</summary>
    public double Step { get; init; }

    /// <summary>e_k, the state less that of an ideal H-LIP with the same start and the same stepping law.</summary>
    public HlipState Error { get; init; }

    /// <summary>w = x_k - A x_(k-1) - B u_(k-1), what the H-LIP's map missed over the step that ended here.</summary>
    public HlipState Residual { get; init; }
}
