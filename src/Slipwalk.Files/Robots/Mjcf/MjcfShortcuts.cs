namespace Slipwalk.Files;

/// <summary>Spells MuJoCo's kinds of actuator out as the &lt;general&gt; one that each stands for.</summary>
internal static class MjcfShortcuts
{
    /// <summary>
    /// The attributes that count only on their own element. What they set is what a class hands down.
    /// </summary>
    private static readonly string[] Spent = ["kp", "kv", "timeconst", "area", "diameter", "bias"];

    public static bool IsActuator(Tag tag) => tag.Name is "general" or "motor" or "position" or "velocity"
        or "intvelocity" or "pid" or "cylinder" or "damper" or "dcmotor";

    /// <summary>Sets the attributes of the general actuator, as far as they bear on its limits.</summary>
    public static void SpellOut(Tag tag)
    {
        switch (tag.Name)
        {
            case "motor":
                Set(tag, "none", gain: 1, "none");
                break;
            case "position" or "intvelocity" or "pid":
                var kp = tag.Number("kp", First(tag, "gainprm", 1));

                // Some files leave a servo's gain at zero, for a program to set.
                Set(tag, "none", kp, "affine", 0, kp == 0 ? -1 : -kp, 0);
                break;
            case "velocity":
                var kv = tag.Number("kv", First(tag, "gainprm", 1));
                Set(tag, "none", kv, "affine", 0, 0, -kv);
                break;
            case "cylinder":
                var area = tag.Has("diameter")
                    ? Math.PI / 4 * Math.Pow(tag.Number("diameter"), 2)
                    : tag.Number("area", First(tag, "gainprm", 1));
                Set(tag, "filter", area, "affine", First(tag, "bias", First(tag, "biasprm", 0)), 0, 0);
                break;
            case "dcmotor":
                SpellOutDcMotor(tag);
                break;
        }

        Array.ForEach(Spent, tag.Remove);
    }

    /// <summary>An attribute's first number.</summary>
    public static double First(Tag tag, string key, double absent) => tag.Numbers(key).FirstOrDefault(absent);

    /// <summary>A voltage u gives a torque of K (u - K v) / R at a speed v, up to its saturation.</summary>
    private static void SpellOutDcMotor(Tag tag)
    {
        var (constant, resistance) = DcConstants(tag);
        var (torque, current) = (Entry(tag, "saturation", 0), Entry(tag, "saturation", 1));
        if ((torque > 0 ? torque : constant * current) is > 0 and var most)
        {
            SetNumbers(tag, "forcerange", -most, most);
            tag.Set("forcelimited", "true");
        }

        // With any other input its own controller sets the voltage, as far as that has a limit.
        if (tag["input"] is not (null or "voltage"))
        {
            var volts = Entry(tag, "controller", 5);
            SetNumbers(tag, "ctrlrange", -volts, volts);
            tag.Set("ctrllimited", volts > 0 ? "true" : "false");
        }

        // A default need not be a whole motor.
        var gain = resistance > 0 ? constant / resistance : 0;
        Set(tag, "none", gain, "affine", 0, 0, -gain * constant);
    }

    /// <summary>K and R, as they are given or as the nominal voltage, stall torque and no-load speed imply.</summary>
    private static (double Constant, double Resistance) DcConstants(Tag tag)
    {
        var (ofTorque, ofVoltage) = (Entry(tag, "motorconst", 0), Entry(tag, "motorconst", 1));
        var (volts, stall, noLoad) = (Entry(tag, "nominal", 0), Entry(tag, "nominal", 1), Entry(tag, "nominal", 2));
        var (resistance, damping) = (tag.Amount("resistance"), First(tag, "damping", 0));
        if (ofVoltage <= 0 && volts > 0 && noLoad > 0)
        {
            // Even without a load it works against its own damping.
            var loaded = resistance > 0
                ? (volts + Math.Sqrt(volts * volts - 4 * resistance * damping * noLoad * noLoad)) / (2 * noLoad)
                : volts / noLoad - volts * damping / stall;
            ofVoltage = loaded > 0 ? loaded : volts / noLoad;
        }

        var constant = ofTorque > 0 && ofVoltage > 0 ? Math.Sqrt(ofTorque * ofVoltage) : Math.Max(ofTorque, ofVoltage);
        return (constant, resistance == 0 && stall > 0 ? constant * volts / stall : resistance);
    }

    private static double Entry(Tag tag, string key, int index) => tag.Numbers(key).ElementAtOrDefault(index);

    private static void Set(Tag tag, string dynamics, double gain, string biasType, params double[] bias)
    {
        tag.Set("dyntype", dynamics);
        tag.Set("gaintype", "fixed");
        tag.Set("biastype", biasType);
        SetNumbers(tag, "gainprm", gain);
        if (bias.Length > 0)
        {
            SetNumbers(tag, "biasprm", bias);
        }
    }

    private static void SetNumbers(Tag tag, string key, params double[] numbers) =>
        tag.Set(key, MjcfAttributes.Numbers(key, numbers).Value);
}
