using static System.FormattableString;

namespace Slipwalk.SystemTests;

/// <summary>
/// Writes a random robot in a random scene. It mixes the ways to give a shape, a mass, a mask, a range, an actuator and
/// a tendon, and is spelled as loosely as MuJoCo allows.
/// </summary>
internal sealed class RandomMjcf(int seed)
{
    /// <summary>The name of the one mesh file that it needs beside it, which must have a hollow.</summary>
    public const string MeshFile = "notch.obj";

    private const int JointCount = 6;

    private static readonly string[] Rules = ["legacy", "exact", "shell"];

    private readonly Random _random = new(seed);
    private readonly List<string> _assets = [];

    public string Write()
    {
        var limbs = $"{Limb(0, JointCount / 2)}{Limb(JointCount / 2, JointCount)}";
        var robot = $"<body name='base' pos='{Numbers(3, -1, 1)}' {Turn()}><freejoint/>{Geoms()}{limbs}</body>";
        var floor = Maybe($"<geom type='plane' size='0 0 1' contype='{Pick(0, 1, 4)}' conaffinity='{Pick(1, 3, 7)}'/>");
        var prop = Maybe($"<body pos='3 0 0'>{Maybe("<freejoint/>")}{Geom("")}</body>");
        var total = Maybe($"settotalmass='{Numbers(1, 5, 50)}'");
        var driven = Enumerable.Range(0, JointCount).Where(joint => joint < 2 || _random.Next(4) > 0);
        return $"""
            {Maybe("<!DOCTYPE mujoco>")}<mujoco model='{Pick("plain", "R&D", "a < b")}'>
              <compiler angle='{Pick("degree", "radian")}' fitaabb='{Pick("true", "false")}' {total}/>
              <default><default class='strong'><general gainprm='3' biasprm='0.5 0 0'/></default></default>
              <asset>{string.Concat(_assets)}</asset>
              <worldbody>{floor}{Pick(prop + robot, robot + prop)}</worldbody>
              <tendon>
                <fixed name='one'>{Terms(0)}</fixed>
                <fixed name='two' {Maybe($"range='{Range()}'")}>{Terms(1, 4)}</fixed>
                <fixed name='three'>{Terms(2, 3, 5)}</fixed>
              </tendon>
              <equality>
                {Maybe($"<tendon tendon1='three' {Maybe("tendon2='two'")} polycoef='{Numbers(2, -1, 1)} 0 0 0'/>")}
              </equality>
              <actuator>{string.Concat(driven.Select(Actuator))}</actuator>
            </mujoco>{Maybe("</mujoco>")}
            """;
    }

    private string Limb(int joint, int end)
    {
        var range = Pick("", $"range='{Range()}'", "range='1 1'", $"range='{Range()}' limited='false'");
        var limit = Maybe($"actuatorfrcrange='{Range()}'");
        var fixedPart = Maybe($"<body pos='{Numbers(3, -0.2, 0.2)}' {Turn()}>{Geom(Mask())}</body>");
        return joint == end ? "" : $"""
            <body pos='{Numbers(3, -0.3, 0.3)}' {Turn()}>
              <joint name='j{joint}' type='{Pick("hinge", "hinge", "slide")}' axis='{Numbers(3, -1, 1)}' {range} {limit}
                ref='{Numbers(1, -0.3, 0.3)}'/>
              {Geoms()}{fixedPart}{Limb(joint + 1, end)}
            </body>
            """;
    }

    /// <summary>The first meets every floor, so that the others count only if they do too.</summary>
    private string Geoms() => Geom("") + Maybe(Geom(Mask()));

    private string Mask() => $"contype='{Pick(0, 1, 2, 4)}' conaffinity='{Pick(0, 2, 4)}'";

    private string Geom(string mask)
    {
        var kind = Pick("sphere", "capsule", "cylinder", "box", "ellipsoid");
        var shell = Maybe("shellinertia='true'");
        var form = _random.Next(3) switch
        {
            0 => $"type='{kind}' size='{Numbers(3, 0.03, 0.2)}' {shell}",
            1 => $"type='{kind}' mesh='{Mesh(Pick(Rules))}' fitscale='{Numbers(1, 0.5, 1.2)}' {shell}",

            // MuJoCo 3.3 has a hull to weigh only for a mesh that collides.
            _ => $"type='mesh' mesh='{Mesh(mask == "" ? Pick([.. Rules, "convex"]) : Pick(Rules))}'",
        };
        var amount = Pick($"mass='{Numbers(1, 0.2, 2)}'", $"density='{Numbers(1, 5, 500)}'");
        return $"<geom {form} {amount} {mask} pos='{Numbers(3, -0.1, 0.1)}' {Turn()}/>";
    }

    /// <summary>Adds a mesh that is long enough for a capsule to fit it, and gives its name.</summary>
    private string Mesh(string rule)
    {
        var name = Invariant($"mesh{_assets.Count}");
        var source = Pick($"file='{MeshFile}'", $"vertex='{Numbers(3 * 12, -1, 1)}'");
        var scale = $"{Numbers(1, 0.03, 0.05)} {Numbers(1, 0.3, 0.4)} {Numbers(1, 0.07, 0.09)}";
        _assets.Add($"<mesh name='{name}' {source} scale='{scale}' inertia='{rule}' refpos='{Numbers(3, -1, 1)}'/>");
        return name;
    }

    private string Actuator(int joint)
    {
        var (control, force, gain) = ($"ctrlrange='{Range()}'", $"forcerange='{Range()}'", Numbers(1, 0.5, 3));
        string[] ofForce =
        [
            $"motor {control} {Maybe(force)}",
            $"general {control} {Maybe(force)} gainprm='{gain}' biastype='affine' biasprm='{Numbers(1, -0.2, 0.2)}'",
            $"general {control} class='strong' {Maybe("biastype='affine'")}",
            $"general {control} dyntype='{Pick("filter", "filterexact")}' dynprm='0.01' gaintype='affine'",
            $"velocity {control} kv='{gain}' {Maybe(force)}",
            $"cylinder {control} {Pick($"area='{gain}'", "diameter='1.5'")}",
        ];
        var gear = $"gear='{Pick("", "-")}{Numbers(1, 0.5, 4)}'";
        return joint == 0
            ? $"<{Pick(ofForce)} {gear} tendon='one'/>"
            : $"<{Pick([.. ofForce, $"position {control} {force} kp='{gain}'"])} {gear} joint='j{joint}'/>";
    }

    private string Terms(params int[] joints) =>
        string.Concat(joints.Select(joint => $"<joint joint='j{joint}' coef='{Pick("", "-")}{Numbers(1, 0.3, 2)}'/>"));

    private string Turn() => Pick("", $"quat='{Numbers(4, -1, 1)}'", $"euler='{Numbers(3, -3, 3)}'");

    private string Range() => $"{Numbers(1, -3, -1)} {Numbers(1, 1, 3)}";

    private string Numbers(int count, double least, double most) => string.Join(
        ' ',
        Enumerable.Range(0, count).Select(_ => Invariant($"{least + (most - least) * _random.NextDouble():0.####}")));

    private string Maybe(string text) => Pick("", text);

    private T Pick<T>(params T[] choices) => choices[_random.Next(choices.Length)];
}
