namespace Slipwalk;

/// <summary>
/// A contact-aided Kalman filter for the IMU's velocity v and its accelerometer's bias b (after Bloesch et al., 2012):
/// <code>
/// v' = R (a - b) - g        v = -u + noise, for a standing foot that moves at u from the IMU
/// </code>
/// R is the IMU's own orientation, and b also takes up the gravity that its tilt lets in. The noise is the same in
/// every direction, so all three axes share one covariance. The place is the integral of what the feet say,
/// as far as they are trusted, and else of v. It drifts.
/// </summary>
internal sealed class ContactKalmanFilter
{
    private readonly double _velocityNoise, _biasNoise, _slipSpeed;

    // The covariance, in units of the noise density of a foot that is fully trusted.
    private double _vv, _vb, _bb;

    public ContactKalmanFilter(Pendulum pendulum, EstimatorTuning tuning)
    {
        // These noises give the steady filter the two rates that are asked for.
        var (rate, biasRate) = (tuning.VelocityRate * pendulum.Lambda, tuning.BiasRate * pendulum.Lambda);
        _velocityNoise = rate * rate;
        _biasNoise = _velocityNoise * biasRate * biasRate;
        _slipSpeed = tuning.SlipSpeed * pendulum.Speed;
        (_vv, _bb) = (rate, _velocityNoise * pendulum.Lambda);
    }

    /// <summary>m, in the world.</summary>
    public Vec3 Position { get; set; }

    /// <summary>m/s, in the world.</summary>
    public Vec3 Velocity { get; private set; }

    /// <summary>m/s², in the IMU's axes.</summary>
    public Vec3 Bias { get; private set; }

    /// <summary>Moves on by a tick, over which the accelerometer had a mean reading.</summary>
    public void Predict(in Mat3 orientation, Vec3 accel, double tick)
    {
        var change = tick * (orientation * (accel - Bias) - Physics.Gravity * Vec3.UnitZ);
        Position += tick * (Velocity + 0.5 * change);
        Velocity += change;
        _vv += tick * (_velocityNoise - 2 * _vb + tick * _bb);
        _vb -= tick * _bb;
        _bb += tick * _biasNoise;
    }

    /// <summary>
    /// Takes a foot's velocity from the IMU, in the world's axes, with a trust of 0 to 1 that it is still. A foot that
    /// seems to slip is trusted less, by Huber's weight.
    /// </summary>
    public void Correct(in Mat3 orientation, Vec3 footVelocity, double trust, double tick)
    {
        var innovation = -(Velocity + footVelocity);
        var information = trust * tick * double.MinNative(_slipSpeed / (innovation.Length + Vec3.Tiny), 1);
        var scale = information / (1 + information * _vv);
        var (velocityGain, biasGain) = (scale * _vv, scale * _vb);
        Position += information * innovation;
        Velocity += velocityGain * innovation;
        Bias += biasGain * orientation.ToLocal(innovation);
        _bb -= biasGain * _vb;
        _vb -= velocityGain * _vb;
        _vv -= velocityGain * _vv;
    }
}
