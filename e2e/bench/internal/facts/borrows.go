package facts

import "fmt"

// Liveness is the control flow, definitions and uses of functions with about size statements in all.
var Liveness = Generator{
	[]string{"cfg_edge", "var_defined_at", "var_used_at", "use_of_var_derefs_origin"},
	func(out tables, r *random, size int) {
		bodies(r, size, func(b *body) {
			addFlow(out, b, "var_defined_at", "var_used_at")
			for _, s := range b.statements {
				if s.target.region != "" {
					out.add("use_of_var_derefs_origin", s.target.name, s.target.region)
				}
			}
		})
	},
}

// callerRegion is the lifetime that outlasts a call, and so is live everywhere.
const callerRegion = "'caller"

// Borrows is the same code with its loans, drops and constraints between regions.
// The code is random, so a borrow checker finds errors in it.
var Borrows = Generator{
	[]string{
		"cfg_edge", "var_defined", "var_used", "var_drop_used", "var_uses_region", "var_drops_region",
		"universal_region", "outlives", "borrow_region", "killed", "invalidates",
	},
	func(out tables, r *random, size int) {
		out.add("universal_region", callerRegion)
		bodies(r, size, func(b *body) {
			addFlow(out, b, "var_defined", "var_used")
			addRegions(out, b)
			addLoans(out, b)
		})
	},
}

// addFlow adds the edges, and the definitions and uses under the names that the rule set has for them.
func addFlow(out tables, b *body, defined, used string) {
	for _, edge := range b.edges {
		out.add("cfg_edge", edge[0], edge[1])
	}
	for _, s := range b.statements {
		if s.target.name != "" {
			out.add(defined, s.target.name, s.mid)
		}
		if s.action != drop {
			for _, v := range s.operands {
				out.add(used, v.name, s.mid)
			}
		}
	}
}

// addRegions says which regions each variable keeps live, and how references flow between them.
func addRegions(out tables, b *body) {
	for _, s := range b.statements {
		into := s.target.region
		if into != "" {
			out.add("var_uses_region", s.target.name, into)
		}
		if s.action == leave {
			into = callerRegion
		}
		for _, v := range s.operands {
			if s.action == drop {
				out.add("var_drop_used", v.name, s.mid)
			}
			switch {
			case v.region == "" || v.region == into:
			case s.action == drop:
				out.add("var_drops_region", v.name, v.region)
			case into != "":
				out.add("outlives", v.region, into, s.mid)
			}
		}
	}
}

// addLoans makes a loan for each borrow. Assigning to a value invalidates the loans of it.
// Assigning to a reference ends those that were made through it.
func addLoans(out tables, b *body) {
	loansOf := map[variable][]string{}
	for i, s := range b.statements {
		if s.action == borrow {
			loan, region := fmt.Sprintf("%s::bw%d", b.name, i), fmt.Sprintf("%s::'b%d", b.name, i)
			loansOf[s.operands[0]] = append(loansOf[s.operands[0]], loan)
			out.add("borrow_region", region, loan, s.mid)
			out.add("outlives", region, s.target.region, s.mid)
		}
	}
	for _, s := range b.statements {
		for _, loan := range loansOf[s.target] {
			if s.target.region != "" {
				out.add("killed", loan, s.mid)
			} else {
				out.add("invalidates", s.start, loan)
			}
		}
	}
}
