package gogen

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/sol/sol/gogen/internal/gocode"
	"github.com/sol/sol/ir"
)

func (f *function) write(s *ir.Write) {
	exprs := []ir.Expr{s.File}
	for _, item := range s.Items {
		exprs = append(exprs, item.Value, item.Width, item.Decimals)
	}
	values := f.boxedOperands(exprs...)
	if len(s.Items) > 1 {
		for i, e := range exprs {
			if e != nil && f.effects.Of(e).Fails {
				values[i] = f.spill(values[i])
			}
		}
	}
	file := values[0] // a variable or a standard file, whose code may be repeated
	for i := range s.Items {
		v, width, decimals := values[3*i+1], values[3*i+2], values[3*i+3]
		switch {
		case decimals.Code != nil:
			f.emit(file.Call("Fixed", f.Box(v), f.Native(width), f.Native(decimals), f.Site(s)))
		case width.Code != nil:
			f.emit(file.Call("Padded", f.Box(v), f.Native(width), f.Site(s)))
		case v.Type.Kind == ir.String:
			f.emit(file.Call("Text", f.Native(v), f.Site(s)))
		case v.Type.Kind == ir.Integer:
			f.emit(file.Call("Int", f.Native(v), f.Site(s)))
		default:
			f.emit(file.Call("Write", f.Box(v), f.Site(s)))
		}
	}
	if s.Newline {
		f.emit(file.Call("Newline", f.Site(s)))
	} else if len(s.Items) == 0 {
		f.emit(file.Call("Text", jen.Lit(""), f.Site(s)))
	}
}

func (g *generator) datafile(name string) *jen.Statement {
	return jen.Qual(g.Runtime+"/rt/datafile", name)
}

// transfer compiles load and save.
func (f *function) transfer(s *ir.Transfer) {
	middle := []ir.Expr{s.Label}
	if s.X != nil && s.Save {
		middle = []ir.Expr{s.X}
	} else if s.X != nil {
		middle = indexesOf(s.X)
	}
	values := f.operands(append(append([]ir.Expr{s.Path}, middle...), s.Format, s.Header)...)
	subject, header := values[1:len(values)-2], f.datafile("Guess")
	if s.Header != nil {
		header = f.datafile("HeaderIf").Call(f.Native(values[len(values)-1]))
	}
	if s.X != nil && !s.Save || s.Label != nil {
		for i, v := range subject {
			subject[i] = f.snapshot("", v).use()
		}
	}
	call := func(function string, args ...jen.Code) jen.Code {
		first := []jen.Code{jen.Op("&").Add(member(gocode.MachineField)), f.Native(values[0])}
		if s.Format != nil {
			at := len(args)
			if !s.Save {
				at-- // the header comes last
			}
			function, args = function+"As", slices.Insert(args, at, jen.Code(f.Native(values[len(values)-2])))
		}
		return f.datafile(function).Call(append(append(first, args...), f.Site(s))...)
	}
	switch {
	case s.X != nil && s.Save:
		f.emit(call("Save", f.Box(subject[0]), f.describe(s.X.Type())))
	case s.X != nil:
		t := s.X.Type()
		f.storeAt(s.X, subject, f.emitEffect(value{Code: call("Load", f.describe(t), header), Type: t, Boxed: true}))
	case isWholeFamily(s.MapRef) && s.Save:
		f.emit(call("SaveFamily", f.mapVariable(s.Map), f.rowType(s)))
	case isWholeFamily(s.MapRef):
		f.emit(call("LoadFamily", f.mapVariable(s.Map), f.rowType(s), header))
	case s.Save:
		f.emit(call("SaveMap", view(f.relation(s.Map, subject[0], false), s.Inverse), f.rowType(s)))
	default:
		open := jen.Func().Params().Op("*").Add(f.RT("Map")).Block(jen.Return(f.relation(s.Map, subject[0], true)))
		f.emit(call("LoadMap", open, f.rowType(s), header))
	}
}

// rowType returns the *rt.Type of one record in a map's file: a pair, or a triple for a whole family.
func (f *function) rowType(s *ir.Transfer) jen.Code {
	fields := []ir.Field{{Name: "source", Type: s.Map.Domain.Type.Elem}, {Name: "target", Type: s.Map.Range.Type.Elem}}
	if s.Inverse {
		fields[0].Type, fields[1].Type = fields[1].Type, fields[0].Type
	}
	if isWholeFamily(s.MapRef) {
		fields = append([]ir.Field{{Name: "label", Type: s.Map.Labels.Type.Elem}}, fields...)
	}
	return f.describe(f.Repr.Plain(&ir.Type{Kind: ir.Tuple, Fields: fields}))
}
